#version 330 core

// Covers one mark, with a margin for its soft edge. There are no vertex buffers: each corner follows from its index.

uniform mat3 toClip;  // from the mark's own pixels to clip space
uniform vec2 extent;  // a quad's half sides, or a band's inner and outer radii
uniform int segments; // 0 for a quad. A large ring is a band, so that the pixels inside it are never shaded

out vec2 point;       // in the mark's own pixels

const float TAU = 6.283185307179586;

void main() {
    int side = gl_VertexID & 1;
    int along = gl_VertexID >> 1;
    if (segments == 0) {
        point = extent * (2.0 * vec2(side, along) - 1.0);
    } else {
        float sector = TAU / float(segments);
        float angle = sector * float(along % segments);
        // The outer polygon is drawn round its circle, not within it.
        float radius = side == 0 ? extent.x : extent.y / cos(sector / 2.0);
        point = radius * vec2(cos(angle), sin(angle));
    }
    gl_Position = vec4((toClip * vec3(point, 1.0)).xy, 0.0, 1.0);
}
