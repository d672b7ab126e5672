// size.x is the radius. numbers are the cycles in a pixel, the contrast, sigma, the phase, and the drift in hertz.
vec4 paint() {
    return modulated(numbers[1] * sin(TAU * (numbers[0] * point.y - numbers[4] * live) + numbers[3]), numbers[2]);
}
