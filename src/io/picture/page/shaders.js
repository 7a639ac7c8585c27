// One program draws everything. It has no attributes: an item is a texel of vertex numbers, and a
// place is a texel of coordinates. Points and segments become rectangles of two triangles.

const TEXTURE_WIDTH = 2048;
const [POINT, SEGMENT, TRIANGLE, CUT] = [0, 1, 2, 3];

const SHARED_SOURCE = `#version 300 es
precision highp float;
precision highp int;
uniform int shape;
uniform mat3 frame;      // to the right, upward and towards the viewer
uniform vec4 plane;      // what is on its positive side is cut away
uniform float radius;    // of a point, or half the width of a segment, in pixels
uniform float zoom;
uniform float density;   // device pixels for each pixel
`;

const VERTEX_SOURCE = `${SHARED_SOURCE}
uniform highp usampler2D items;
uniform highp sampler2D places;
uniform vec3 target;
uniform vec2 size;
uniform float fade;      // a segment shorter than this fades
centroid out float height; // above the plane, and never taken outside a triangle that is seen edge-on
out float evenHeight;    // the same, for its slope
out vec2 spot;           // within a point's square
flat out float light;
flat out vec2 course;

ivec2 texel(int index) { return ivec2(index % ${TEXTURE_WIDTH}, index / ${TEXTURE_WIDTH}); }
vec3 placeOf(uint vertex) { return texelFetch(places, texel(int(vertex)), 0).xyz; }

const vec2 SQUARE[6] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(1, 1), vec2(-1, -1), vec2(1, 1), vec2(-1, 1));

float lit(vec3 normal) {
  vec3 facing = normalize(normal * frame + vec3(0, 0, 1e-30));
  facing *= facing.z < 0.0 ? -1.0 : 1.0;
  return 0.52 + 0.14 * facing.z + 0.44 * max(0.0, dot(facing, vec3(-0.38, 0.66, 0.65)));
}

void main() {
  uvec4 item = texelFetch(items, texel(shape == ${CUT} ? 0 : gl_VertexID / (shape == ${TRIANGLE} ? 3 : 6)), 0);
  vec3 a = placeOf(item.x), b = placeOf(item.y), place = a;
  vec2 shift = vec2(0);
  float lift = 0.0;
  spot = SQUARE[gl_VertexID % 6];
  light = 1.0;
  course = vec2(1, 0);
  if (shape == ${TRIANGLE}) {
    vec3 c = placeOf(item.z);
    place = gl_VertexID % 3 == 0 ? a : gl_VertexID % 3 == 1 ? b : c;
    light = lit(cross((b - a) * 1e4, (c - a) * 1e4));
  } else if (shape == ${SEGMENT}) {
    vec2 run = ((b - a) * frame).xy * zoom;
    course = length(run) > 0.0 ? normalize(run) : course;
    place = spot.x < 0.0 ? a : b;
    shift = radius * (0.5 * spot.x * course + spot.y * vec2(-course.y, course.x));
    light = fade > 0.0 ? smoothstep(0.15 * fade, fade, distance(a, b) * zoom) : 1.0;
    lift = radius;
  } else if (shape == ${POINT}) {
    shift = radius * spot;
    lift = 2.5 * radius;
  } else {
    vec3 across = normalize(cross(plane.xyz, abs(plane.z) < 0.9 ? vec3(0, 0, 1) : vec3(1, 0, 0)));
    place = 1.05 * (spot.x * across + spot.y * cross(plane.xyz, across)) - plane.w * plane.xyz;
    light = lit(plane.xyz);
  }
  evenHeight = height = dot(plane, vec4(place, 1));
  vec2 pixel = ((place - target) * frame).xy * zoom + shift;
  gl_Position = vec4(2.0 * pixel / size, -((place * frame).z + lift / zoom) / 4.0, 1);
}`;

const FRAGMENT_SOURCE = `${SHARED_SOURCE}
uniform vec4 colour;
uniform vec3 back;       // the colour of a triangle from behind
uniform vec3 paper;
uniform vec3 ink;
uniform bool isInactive, isRing, isShaded, isOutlined;
centroid in float height;
in float evenHeight;
in vec2 spot;
flat in float light;
flat in vec2 course;
out vec4 result;

void main() {
  vec2 pixel = gl_FragCoord.xy / density;
  float outline = isOutlined ? min(1.2 * density * fwidth(evenHeight), 4.0 / zoom) : 0.0;
  if (shape != ${CUT} && height > outline) discard;
  result = colour;
  if (shape == ${POINT}) {
    float inward = (1.0 - length(spot)) * radius;
    if (inward < 0.0) discard;
    // A ring is filled, so that it stands out from any colour behind it.
    if (isRing && inward > 2.8 && radius - inward > 2.5) result.rgb = paper;
    if (isInactive) result.rgb = mix(result.rgb, paper, smoothstep(1.5, 2.1, inward));
    result.a *= min(1.0, inward * density);
  } else if (shape == ${SEGMENT}) {
    // Dashes follow an axis of the screen, so that they run on through short segments.
    if (isInactive && mod(abs(course.x) > abs(course.y) ? pixel.x : pixel.y, 9.0) > 5.0) discard;
    result.a *= light;
  } else {
    if (!gl_FrontFacing && shape == ${TRIANGLE}) result.rgb = back;
    if (isInactive && mod(pixel.x - pixel.y, 8.0) > 2.5) result.rgb = mix(result.rgb, paper, 0.7);
    if (isShaded) result.rgb *= light;
    if (shape == ${TRIANGLE} && height > 0.0) result = vec4(ink, max(0.5, colour.a));
  }
}`;

