// size is the unit of the radius, and half the line's thickness or 0 if it is filled.
// numbers are the weights of cos kθ and sin kθ in the radius, in pairs from k = 0.
vec4 paint() {
    float angle = atan(point.y, point.x + 1e-6);
    float radius = 0.0;
    float slope = 0.0;
    for (int k = 0; k < numbers.length() / 2; k++) {
        vec2 weights = vec2(numbers[2 * k], numbers[2 * k + 1]);
        vec2 wave = vec2(cos(float(k) * angle), sin(float(k) * angle));
        radius += dot(weights, wave);
        slope += float(k) * dot(weights, vec2(-wave.y, wave.x));
    }
    // The radial gap, foreshortened to the gap along the normal of the curve.
    float gap = (length(point) - size.x * radius) / length(vec2(1.0, slope / radius));
    return vec4(color, size.y == 0.0 ? inside(gap) : strip(gap, size.y));
}
