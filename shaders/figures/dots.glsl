// size.y is the radius of a dot.
vec4 paint() {
    return vec4(color, inside(length(point) - size.y));
}
