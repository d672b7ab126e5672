// Paints one mark. The function paint, which follows this text, comes from the figure's own file in figures/.
// A solid figure is a signed distance to its edge, negative inside, which gives the share of a pixel that it covers.
// Colours arrive as device values and are not corrected again.

uniform vec3 color;
uniform vec3 background;
uniform vec4 curve;         // each channel's gamma, or 0 for the sRGB curve; then black, as a share of full light
uniform float pixel;        // a screen pixel in the mark's pixels: 1, unless a storyboard shrinks the scene
uniform sampler2D image;

in vec2 point;
out vec4 fragment;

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

// Each channel's light, from 0 to 1, at a device colour.
vec3 light(vec3 device) {
    if (curve.r > 0.0) {
        return pow(device, curve.rgb);
    }
    return mix(device / 12.92, pow((device + 0.055) / 1.055, vec3(2.4)), step(0.04045, device));
}

vec3 drive(vec3 wanted) {
    vec3 linear = clamp(wanted, 1e-9, 1.0);
    if (curve.r > 0.0) {
        return pow(linear, 1.0 / curve.rgb);
    }
    return mix(12.92 * linear, 1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, linear));
}

// The mark's colour with its luminance times 1 + modulation, the glow of black included. It fades into the background
// at the edge of a round window of radius size.x, and under a Gaussian envelope unless sigma is 0. The fade is worked
// out here, in light, because the card would blend device values.
vec4 modulated(float modulation, float sigma) {
    float radius = length(point);
    float window = inside(radius - size.x);
    float envelope = sigma > 0.0 ? exp(-0.5 * radius * radius / (sigma * sigma)) : 1.0;
    vec3 own = (light(color) + curve.a) * (1.0 + modulation) - curve.a;
    return vec4(drive(mix(light(background), own, window * envelope)), window > 0.0 ? 1.0 : 0.0);
}

vec4 paint();

void main() {
    fragment = paint();
}
