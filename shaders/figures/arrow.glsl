// size is half the length, and half the width of the head.
vec4 paint() {
    float headLength = min(2.0 * size.y, size.x);
    float neck = size.x - headLength;
    float shaft = strip(point.y, size.y / 3.0) * inside(-size.x - point.x) * inside(point.x - neck);
    float slope = dot(vec2(point.x - size.x, abs(point.y)), normalize(vec2(size.y, headLength)));
    return vec4(color, min(1.0, shaft + inside(slope) * inside(neck - point.x)));
}
