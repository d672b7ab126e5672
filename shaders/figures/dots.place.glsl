// size.x is the radius of the window. numbers are the speed in pixels a second, the number of dots that go along the
// x axis, and their lifetime. A dot starts anywhere in the window and runs along its chord, coming in again at the
// start of it, which keeps the density even. Its place depends on the time alone, not on the frames before.
vec2 place(int copy) {
    float lifetime = numbers[2];
    float age = live + lifetime * random(copy, 0, 0);
    int life = lifetime > 0.0 ? int(age / lifetime) : 0;
    age -= lifetime * float(life);

    float bearing = TAU * random(copy, life, 1);
    vec2 start = size.x * sqrt(random(copy, life, 2)) * vec2(cos(bearing), sin(bearing));
    float halfChord = sqrt(max(size.x * size.x - start.y * start.y, 1e-3));
    float along = mod(start.x + numbers[0] * age + halfChord, 2.0 * halfChord) - halfChord;

    float heading = float(copy) < numbers[1] ? 0.0 : TAU * random(copy, life, 3);
    return along * vec2(cos(heading), sin(heading)) + start.y * vec2(-sin(heading), cos(heading));
}
