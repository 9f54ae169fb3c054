using System.Globalization;
using ZkMc.Fuzz;

// build/fuzz.sh runs this. FOLDER holds the seeds, and the honest files that the targets compare against.
switch (args)
{
    case ["seed", var folder]:
        Corpus.Create(folder);
        return 0;
    case ["fuzz", var folder, var target]:
        // Instrumented code may only run once SharpFuzz has mapped its memory, so nothing is set up before the first input.
        var targets = new Lazy<Targets>(() => new Targets(folder));
        SharpFuzz.Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            targets.Value.Run(target, input.ToArray());
        });
        return 0;
    case ["replay", var folder, var target, .. var files]:
        return Array.ConvertAll(files, file => new Targets(folder).Replay(target, file)).Contains(false) ? 1 : 0;
    case ["cost", var folder, var findings, var minutes]:
        return new CostHunt(folder).Run(TimeSpan.FromMinutes(int.Parse(minutes, CultureInfo.InvariantCulture)), findings) ? 0 : 1;
    case ["refuse", var folder, var file]:
        return new CostHunt(folder).Refuse(file);
    default:
        Console.Error.WriteLine("Usage: seed FOLDER | fuzz FOLDER TARGET | replay FOLDER TARGET FILE... | cost FOLDER FINDINGS MINUTES");
        return 2;
}
