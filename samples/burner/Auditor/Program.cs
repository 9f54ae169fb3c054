using Auditor;

// Drives the vendor's library with inputs that the vendor could not know when it committed, and records what the library does.
const int Steps = 500;

if (args is not [var path])
{
    Console.Error.WriteLine("Usage: Auditor LOG.csv");
    return 2;
}

var (burner, random) = (new Vendor.Burner(), new Random());
using var file = File.CreateText(path);
using var log = new BurnerRecorder(file, Observe());
var (demand, isFaulty) = (true, false);
for (var step = 0; step < Steps; step++)
{
    // A thermostat that changes its mind, a burner that at times will not light, and someone who comes by to reset it.
    demand ^= random.Next(demand ? 80 : 15) == 0;
    isFaulty ^= random.Next(70) == 0;
    var flame = burner.Gas != Vendor.BurnerGas.Off && !isFaulty;
    var reset = random.Next(20) == 0;

    burner.Step(demand, flame, reset);
    log.Record(demand, flame, reset, after: Observe());
}

Console.WriteLine($"Recorded {Steps} steps in {path}");
return 0;

BurnerObservation Observe() => new(burner.Fan, (BurnerGas)burner.Gas, burner.Alarm);
