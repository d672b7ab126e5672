// size is the half sides.
vec4 paint() {
    return vec4(texel().rgb, 1.0);
}
