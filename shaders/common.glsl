#version 330 core

// What both stages of every figure start with.

uniform vec2 size;          // as each figure says, in the mark's pixels
uniform float numbers[16];  // as each figure says
uniform float live;         // the one number that changes within a trial, such as the time in seconds
uniform int seed;

const float TAU = 6.283185307179586;

// Mixes the bits of a whole number, by the finaliser of MurmurHash3. Every card gives the same result.
uint mixed(uint bits) {
    bits = (bits ^ (bits >> 16)) * 0x85ebca6bu;
    bits = (bits ^ (bits >> 13)) * 0xc2b2ae35u;
    return bits ^ (bits >> 16);
}

// A draw from [0, 1) that depends on the mark's seed and on these three numbers alone.
float random(int a, int b, int c) {
    return float(mixed(mixed(mixed(uint(seed) + uint(a)) + uint(b)) + uint(c)) >> 8) / 16777216.0;
}

// How many whole periods have passed, or 0 for a period of 0. The slack keeps a period of whole frames even.
int periods(float period) {
    return period > 0.0 ? int(live / period + 1e-3) : 0;
}
