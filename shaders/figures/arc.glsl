// As a ring. live is the angle by which it reaches to each side; it is never so short as to vanish.
vec4 paint() {
    float radius = length(point);
    float beyond = radius * (abs(atan(point.y, point.x)) - live) - (live < 0.01 || live > 3.14 ? pixel : 0.0);
    return vec4(color, strip(radius - size.x, size.y) * inside(beyond));
}
