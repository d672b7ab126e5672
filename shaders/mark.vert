// Covers one mark, with a margin for its soft edge. There are no vertex buffers: each corner follows from its index.

uniform mat3 toClip;  // from the mark's own pixels to clip space
uniform vec2 extent;  // a quad's half sides, or a band's inner and outer radii
uniform int segments; // 0 for a quad. A large ring is a band, so that the pixels inside it are never shaded

out vec2 point;       // in the mark's own pixels, from the centre of this copy

// The centre of a copy. It follows this text, from figures/NAME.place.glsl if the figure has many.
vec2 place(int copy);

void main() {
    int copy = 0;
    if (segments == 0) {
        // Two triangles for each copy, whose corners are 0 1 2 and 1 2 3.
        copy = gl_VertexID / 6;
        int corner = gl_VertexID % 3 + gl_VertexID % 6 / 3;
        point = extent * (2.0 * vec2(corner & 1, corner >> 1) - 1.0);
    } else {
        float sector = TAU / float(segments);
        float angle = sector * float((gl_VertexID >> 1) % segments);
        // The outer polygon is drawn round its circle, not within it.
        float radius = (gl_VertexID & 1) == 0 ? extent.x : extent.y / cos(sector / 2.0);
        point = radius * vec2(cos(angle), sin(angle));
    }
    gl_Position = vec4((toClip * vec3(point + place(copy), 1.0)).xy, 0.0, 1.0);
}
