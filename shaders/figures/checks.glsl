// size is the half sides. numbers are the checks across, and the time for which their colours last.
// The image is a row of colours to draw from.
vec4 paint() {
    ivec2 check = ivec2(clamp(floor((point / size + 1.0) / 2.0 * numbers[0]), 0.0, numbers[0] - 1.0));
    int hue = int(random(check.x, check.y, periods(numbers[1])) * float(textureSize(image, 0).x));
    return vec4(texelFetch(image, ivec2(hue, 0), 0).rgb, box(size));
}
