// size.x is half the length of an arm, and numbers[0] half its thickness.
vec4 paint() {
    vec2 arm = vec2(size.x, numbers[0]);
    return vec4(color, box(arm) + box(arm.yx) - box(arm.yy));
}
