using ZkMc.Generation;

namespace ZkMc.Cli.Commands;

internal static class GenerateCommand
{
    public static Command Create(CommandFactory factory)
    {
        var spec = CommandFactory.Path("SPEC", "A .zkmc.yaml spec, or a self-contained .gc model.");
        var output = CommandFactory.Output("FILE.cs", "The C# file. It replaces only one that was generated.");
        var kind = CommonFlags.Flag<string>(
            "--kind", "machine|types", "A class that runs the model, or only what the spec gives. Default: machine.");
        var space = CommonFlags.Flag<string>("--namespace", "N", "Default: Generated.Machines or Generated.Types.");
        var name = CommonFlags.Flag<string>("--class", "C", "Names the machine, and prefixes the other types. Default: the spec's name.");
        const string Description = "Write C# that runs the model, and types that record a log.";
        return factory.Create("generate", Description, [spec, output, kind, space, name], run =>
        {
            var (file, wanted) = (run.Required(output), run.Value(kind) ?? "machine");
            var options = new GenerationOptions(
                GenerationOptions.ParseKind(wanted) ?? throw CommonFlags.Usage($"--kind takes {GenerationOptions.Kinds}, not '{wanted}'."),
                run.Value(space),
                run.Value(name));
            var (isSecret, written) = (options.Kind == GeneratedKind.Machine, new List<string>());
            var report = Generator.Run(run.Path(spec), options, run.Settings, (source, report) =>
            {
                RequireNotHandWritten(file);
                OutputFiles.Write(OutputFile.Of(file, source.Text, isSecret), report.Inputs);
                written.Add(file);
            });
            run.Reporter.Add(report);
            written.ForEach(path => run.Reporter.Say($"wrote {path}{(isSecret ? ", which is as secret as the model" : "")}"));
            return run.Reporter.Finish(writer => writer.Array("files", written, writer.WriteStringValue));
        });
    }

    /// <summary>The output lies among source files, where a slip of the hand would cost someone's work.</summary>
    private static void RequireNotHandWritten(string file)
    {
        if (new FileInfo(file) is { Exists: true, Length: > 0 } && !file.StartsWith("/dev/", StringComparison.Ordinal)
            && !InputFiles.Read(file, "file", () => Generator.Wrote(File.ReadLines(file))))
        {
            throw OutputFiles.Exists(file);
        }
    }
}
