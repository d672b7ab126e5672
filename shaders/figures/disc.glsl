// size.x is the radius.
vec4 paint() {
    return vec4(color, inside(length(point) - size.x));
}
