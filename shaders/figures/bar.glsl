// size is the half sides.
vec4 paint() {
    return vec4(color, box(size));
}
