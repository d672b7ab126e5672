// size is the half sides. The image is in device values, or for a tinted picture in shares of the light of its colour.
vec4 paint() {
    vec4 own = texel();
    return vec4(numbers[0] > 0.0 ? drive(light(color) * pow(own.r, 2.2)) : own.rgb, own.a * box(size));
}
