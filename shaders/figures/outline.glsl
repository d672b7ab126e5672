// size is the half sides, and numbers[0] the line's thickness.
vec4 paint() {
    return vec4(color, box(size) - box(max(size - numbers[0], 0.0)));
}
