// size is the half sides; the image says how much of each pixel is covered.
vec4 paint() {
    return vec4(color, texel().r);
}
