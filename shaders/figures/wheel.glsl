// As a ring, with a row of hues as the image.
vec4 paint() {
    int count = textureSize(image, 0).x;
    int sector = int(floor((atan(point.y, point.x) / TAU + 1.0) * float(count) + 0.5)) % count;
    return vec4(texelFetch(image, ivec2(sector, 0), 0).rgb, strip(length(point) - size.x, size.y));
}
