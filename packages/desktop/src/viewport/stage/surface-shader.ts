import { RAMP, rgb } from "@ribbonflow/registry/drawing";

/** What colours the surface. */
export const PAINTS = {
  plain: 0,
  colors: 1,
  bands: 2,
  lines: 3,
  zebra: 4,
  isophotes: 5,
  contours: 6,
} as const;

/** The width of a band, in degrees. */
export const BAND_DEGREES = { zebra: 9, isophotes: 5 };

const ramp = RAMP.map((color) => `vec3(${rgb(color).map((channel) => channel.toFixed(4))})`);

export const SURFACE_VERTEX = /* glsl */ `
  attribute float value;
  uniform int paint;
  uniform vec4 level, cut;
  varying float beyond;
  varying vec3 viewNormal;
  varying float scalar;

  void main() {
    viewNormal = normalMatrix * normal;
    scalar = paint == ${PAINTS.contours} ? dot(vec4(position, 1.0), level) : value;
    beyond = dot(vec4(position, 1.0), cut);
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

export const SURFACE_FRAGMENT = /* glsl */ `
  uniform int paint;
  uniform vec2 range, across;
  varying float beyond;
  uniform float spacing;
  uniform float staleness;
  uniform bool isNew;
  uniform vec3 front, back, part;
  varying vec3 viewNormal;
  varying float scalar;

  const vec3 RAMP[${ramp.length}] = vec3[](${ramp});
  const vec3 INK = vec3(0.11, 0.14, 0.19);
  const vec3 PAPER = vec3(0.96, 0.96, 0.95);
  const vec3 KEY_LIGHT = normalize(vec3(-0.5, 0.62, 0.6));
  const vec3 FILL_LIGHT = normalize(vec3(0.75, -0.2, 0.5));

  vec3 rampColor(float fraction) {
    float place = clamp(fraction, 0.0, 0.9999) * ${ramp.length - 1}.0;
    return mix(RAMP[int(place)], RAMP[int(place) + 1], fract(place));
  }

  // How many pixels away the nearest whole value of t is.
  float pixelsToEdge(float t) {
    float slope = length(vec2(dFdx(t), dFdy(t)));
    return slope > 0.0 ? abs(t - round(t)) / slope : 9.0;
  }

  vec3 bands(float t) {
    float purity = min(0.5, pixelsToEdge(t));
    return mix(PAPER, INK, mod(t, 2.0) < 1.0 ? 0.5 - purity : 0.5 + purity);
  }

  float degreesBetween(vec3 a, vec3 b) {
    return degrees(acos(clamp(dot(a, b), -1.0, 1.0)));
  }

  vec3 lit(vec3 color, vec3 n, float strength) {
    float key = 0.5 + 0.5 * dot(n, KEY_LIGHT);
    float shine = pow(max(0.0, dot(n, normalize(KEY_LIGHT + vec3(0.0, 0.0, 1.0)))), 48.0);
    float brightness = 0.72 * key * key * key + 0.17 * max(0.0, dot(n, FILL_LIGHT)) - 0.66;
    return color * (1.0 + strength * brightness) + 0.17 * strength * strength * shine;
  }

  void main() {
    if (beyond > 0.0) discard;
    vec3 n = normalize(gl_FrontFacing ? viewNormal : -viewNormal);
    vec3 plain = !gl_FrontFacing ? back : isNew ? front : part;
    // Shadows would be mistaken for values, so those are lit only a little.
    vec3 color;
    if (paint == ${PAINTS.colors} && isNew)
      color = lit(rampColor((scalar - range.x) / (range.y - range.x)), n, 0.36);
    else if (paint == ${PAINTS.bands})
      color = lit(bands(scalar / spacing), n, 0.36);
    else if (paint == ${PAINTS.zebra})
      color = lit(bands(degreesBetween(reflect(vec3(0.0, 0.0, -1.0), n), vec3(across, 0.0)) / spacing), n, 0.36);
    else if (paint == ${PAINTS.isophotes})
      color = lit(bands(degreesBetween(n, normalize(vec3(mat2(across, -across.y, across.x) * vec2(-0.7, 0.5), 0.5))) / spacing), n, 0.36);
    else if (paint == ${PAINTS.lines} || paint == ${PAINTS.contours})
      color = lit(mix(plain, INK, clamp(1.1 - pixelsToEdge(scalar / spacing), 0.0, 1.0)), n, 1.0);
    else
      color = lit(plain, n, 1.0);
    float hatch = step(9.0, mod(gl_FragCoord.x + gl_FragCoord.y, 12.0));
    gl_FragColor = vec4(mix(color, vec3(dot(color, vec3(0.3, 0.5, 0.2)) - 0.05 * hatch), staleness), 1.0);
  }`;
