// size.x is the distance from the centre to each corner, which is twice that to each side.
vec4 paint() {
    return vec4(color, inside(max(-point.y, abs(point.x) * sqrt(0.75) + point.y / 2.0) - size.x / 2.0));
}
