#pragma once

// Each ball is one square that faces the eye, on which every pixel traces its own ray. So outlines and caps are exact
// at any zoom, and a ball costs two triangles. VTK fills in the lines that start with "//VTK::".

namespace depletion {

inline constexpr const char* ballVertexShader = R"glsl(//VTK::System::Dec
uniform mat4 MCDCMatrix;
in vec4 vertexMC;
in vec4 sphereIn;
in vec4 paintIn;
out vec3 position;
flat out vec4 sphere; // centre and radius
flat out vec4 paint;  // colour, and the centre's depth in the haze

void main() {
    position = vertexMC.xyz;
    sphere = sphereIn;
    paint = paintIn;
    gl_Position = MCDCMatrix * vertexMC;
}
)glsl";

/// Starts every fragment shader.
inline constexpr const char* rayTracing = R"glsl(//VTK::System::Dec
//VTK::Output::Dec
//VTK::CustomUniforms::Dec
uniform mat4 MCDCMatrix;
in vec3 position;
flat in vec4 sphere;
flat in vec4 paint;

// Distances along the ray count from its closest approach to the centre.
struct Trace {
    vec3 direction;
    vec3 closest;    // from the centre
    float halfChord;
    float toCut;     // the ray is in the part that is kept from here on
    float coverage;  // of this pixel by the whole sphere
    float inCap;     // pixels inward from the cap's rim; negative outside
};

Trace trace() {
    Trace t;
    t.direction = normalize(position * eye.w - eye.xyz);
    vec3 offset = position - sphere.xyz;
    t.closest = offset - dot(offset, t.direction) * t.direction;
    float miss = length(t.closest);
    t.halfChord = sqrt(max(sphere.w * sphere.w - miss * miss, 0.0));
    t.coverage = clamp((sphere.w - miss) / pixelSize + 0.5, 0.0, 1.0);

    float height = dot(cut.xyz, sphere.xyz) - cut.w;
    float descent = max(-dot(cut.xyz, t.direction), 1e-6);
    t.toCut = (height + dot(cut.xyz, t.closest)) / descent;
    vec3 inPlane = t.closest + t.toCut * t.direction + height * cut.xyz;
    float capRadius = sqrt(max(sphere.w * sphere.w - height * height, 0.0));
    float fromAxis = length(inPlane);
    bool hasCap = capRadius > 0.0 && descent > 1e-3;
    t.inCap = hasCap ? (capRadius - fromAxis) / max(fwidth(fromAxis), 0.7 * pixelSize) : -1e3;
    return t;
}

float clarity(float along) {
    float left = clamp(1.0 - (paint.w + along) / visibility, 0.0, 1.0);
    return nearClarity * left * (0.4 + 0.6 * left);
}

vec3 lit(vec3 normal) {
    float facing = max(dot(normal, light), 0.0);
    float gleam = facing * facing;
    gleam *= gleam;
    gleam *= gleam;
    return paint.rgb * (0.55 + 0.5 * facing) + 0.12 * gleam * gleam;
}

float depthAt(Trace t, float along) {
    vec4 projected = MCDCMatrix * vec4(sphere.xyz + t.closest + along * t.direction, 1.0);
    return 0.5 + 0.5 * projected.z / projected.w;
}
)glsl";

/// Nothing lies in front of a cap, so caps take depth 0, where rounding cannot make two of them flicker.
inline constexpr const char* solidShading = R"glsl(
void main() {
    Trace t = trace();
    float front = -t.halfChord;
    float cap = clamp(t.inCap + 0.5, 0.0, 1.0);
    // Where the surface beside a rim faces the eye, it goes on under the rim's soft edge.
    float surface = front >= t.toCut || (cap > 0.0 && t.toCut < 0.0) ? t.coverage : 0.0;
    float opacity = max(surface, cap);
    if (opacity <= 0.0) {
        discard;
    }
    vec3 surfaceColour = mix(haze, lit((t.closest + front * t.direction) / sphere.w), clarity(front));
    float rim = clamp(rimWidth + 0.5 - t.inCap, 0.0, 1.0) * min(sphere.w / (8.0 * pixelSize), 1.0);
    vec3 capColour = paint.rgb * (1.0 - 0.5 * rim);
    gl_FragData[0] = vec4(mix(surfaceColour, capColour, cap / opacity), opacity);
    gl_FragDepth = cap > 0.0 ? 0.0 : depthAt(t, front);
}
)glsl";

/// The inside of a probe's far wall. It is drawn before the spheres, whose soft edges must blend with it.
inline constexpr const char* farWallShading = R"glsl(
void main() {
    Trace t = trace();
    float wall = t.halfChord >= t.toCut ? 0.6 * firmness * t.coverage * clarity(t.halfChord) : 0.0;
    if (wall <= 0.0) {
        discard;
    }
    gl_FragData[0] = vec4(lit(-(t.closest + t.halfChord * t.direction) / sphere.w), wall);
    gl_FragDepth = depthAt(t, t.halfChord);
}
)glsl";

/// A probe is a ring where it is cut, and a translucent wall elsewhere. A solid one tints its cap as well.
inline constexpr const char* probeShading = R"glsl(
void main() {
    Trace t = trace();
    float front = -t.halfChord;
    float ring = clamp(ringWidth / 2.0 + 0.5 - abs(t.inCap), 0.0, 1.0);
    float cap = firmness * max(ring, t.inCap > 0.0 ? capOpacity : 0.0);
    float wall = front >= t.toCut ? 0.5 * firmness * t.coverage * clarity(front) : 0.0;
    if (max(cap, wall) <= 0.0) {
        discard;
    }
    gl_FragData[0] = cap > wall ? vec4(paint.rgb, cap) : vec4(lit((t.closest + front * t.direction) / sphere.w), wall);
    gl_FragDepth = cap > wall ? 0.0 : depthAt(t, front);
}
)glsl";

} // namespace depletion
