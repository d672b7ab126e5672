#version 330 core

// Paints one mark. A figure is a signed distance to its edge, negative inside, which gives the share of a pixel that
// it covers. Colours arrive as device values and are not corrected again. The program is compiled once for each
// figure, with one of the names below defined.

uniform vec3 color;
uniform vec2 size;          // what each figure says below, in the mark's pixels
uniform float pixel;        // a screen pixel in those units: 1, unless a storyboard shrinks the scene
uniform sampler2D image;
uniform vec2 harmonics[8];

in vec2 point;
out vec4 fragment;

const float TAU = 6.283185307179586;

// The share of a pixel inside a strip of this half width. It is exact for lines thinner than a pixel too.
float strip(float offset, float halfWidth) {
    return clamp((halfWidth - offset) / pixel + 0.5, 0.0, 1.0) - clamp((-halfWidth - offset) / pixel + 0.5, 0.0, 1.0);
}

float inside(float signedDistance) {
    return clamp(0.5 - signedDistance / pixel, 0.0, 1.0);
}

float box(vec2 halfSides) {
    return strip(point.x, halfSides.x) * strip(point.y, halfSides.y);
}

vec4 texel() {
    return texture(image, vec2(0.5, -0.5) * point / size + 0.5);
}

void main() {
#if defined(DISC) // size.x is the radius
    fragment = vec4(color, inside(length(point) - size.x));

#elif defined(RING) // size is the radius and half the thickness
    fragment = vec4(color, strip(length(point) - size.x, size.y));

#elif defined(WHEEL) // as a ring, with a row of hues as the image
    int count = textureSize(image, 0).x;
    int sector = int(floor((atan(point.y, point.x) / TAU + 1.0) * float(count) + 0.5)) % count;
    fragment = vec4(texelFetch(image, ivec2(sector, 0), 0).rgb, strip(length(point) - size.x, size.y));

#elif defined(BAR) // size is the half sides
    fragment = vec4(color, box(size));

#elif defined(CROSS) // size is the half sides of one arm
    fragment = vec4(color, box(size) + box(size.yx) - box(size.yy));

#elif defined(TRIANGLE) // size.x is the distance from the centre to each side
    fragment = vec4(color, inside(max(-point.y, abs(point.x) * sqrt(0.75) + point.y / 2.0) - size.x));

#elif defined(CONTOUR) // size is the unit of the radius, and half the line's thickness or 0 if it is filled
    float angle = atan(point.y, point.x + 1e-6);
    float radius = 0.0;
    float slope = 0.0;
    for (int k = 0; k < harmonics.length(); k++) {
        vec2 wave = vec2(cos(float(k) * angle), sin(float(k) * angle));
        radius += dot(harmonics[k], wave);
        slope += float(k) * dot(harmonics[k], vec2(-wave.y, wave.x));
    }
    // The radial gap, foreshortened to the gap along the curve's normal.
    float gap = (length(point) - size.x * radius) / length(vec2(1.0, slope / radius));
    fragment = vec4(color, size.y == 0.0 ? inside(gap) : strip(gap, size.y));

#elif defined(MASK) // size is the half sides; the image says how much of each pixel is covered
    fragment = vec4(color, texel().r);

#elif defined(PICTURE) // size is the half sides
    fragment = vec4(texel().rgb, 1.0);
#endif
}
