// size is the radius and half the thickness.
vec4 paint() {
    return vec4(color, strip(length(point) - size.x, size.y));
}
