using ZkMc.Language;
using ZkMc.Simulation;

namespace ZkMc.Cli.Commands;

internal static class SimulateCommand
{
    public static Command Create(CommandFactory factory)
    {
        var spec = CommandFactory.Path("SPEC", "A .zkmc.yaml spec, or a self-contained .gc model.");
        var output = CommandFactory.Output("FILE", "The log: a .csv, .tsv, .jsonl or .itf.json file.");
        var steps = CommonFlags.Flag<string>("--steps", "N", "The rows to write, the first state included. Default: those of --run.");
        var seed = CommonFlags.Flag<string>("--seed", "S", "The same seed gives the same log. Default: 0.");
        var inputs = CommonFlags.Flag<string>("--run", "FILE", "Take the inputs from this log. Those that it lacks are random.");
        return factory.Create("simulate", "Write a random run of the model as a log.", [spec, output, steps, seed, inputs], run =>
        {
            var request = new SimulationRequest(
                run.Required(output),
                (int?)CommonFlags.Number(run.Parsed, steps, 1, LogLimits.Rows),
                (ulong)(CommonFlags.Number(run.Parsed, seed, 0, long.MaxValue) ?? 0),
                run.Value(inputs));
            if (request is { Steps: null, Inputs: null })
            {
                throw CommonFlags.Usage("Give --steps N, or --run FILE for as many steps as that log has.");
            }

            var (report, rows) = Simulator.Run(run.Path(spec), request, run.Settings);
            if (rows is not { } count)
            {
                return run.Reporter.Add(report).Finish();
            }

            return run.Reporter.Add(report).Say($"wrote {request.File}, with {Text.Count(count, "row")}").Finish(writer =>
            {
                writer.WriteString("file", request.File);
                writer.WriteNumber("rows", count);
            });
        });
    }
}
