// size.x is the radius. numbers are the size of a grain, the contrast, sigma, 1 for smooth grains, and the time for
// which a sample lasts.
vec4 paint() {
    vec2 place = point / numbers[0];
    ivec2 cell = ivec2(floor(place));
    int draw = periods(numbers[4]);
    float level = random(cell.x, cell.y, draw);
    if (numbers[3] > 0.0) {
        vec2 along = smoothstep(0.0, 1.0, fract(place));
        level = mix(
            mix(level, random(cell.x + 1, cell.y, draw), along.x),
            mix(random(cell.x, cell.y + 1, draw), random(cell.x + 1, cell.y + 1, draw), along.x),
            along.y);
    }
    return modulated(numbers[1] * (2.0 * level - 1.0), numbers[2]);
}
