using ZkMc.Language;

namespace ZkMc.Cli.Commands;

/// <summary><c>automaton</c> and <c>list</c>, which read only what is public.</summary>
internal static class SpecCommands
{
    public static Command Automaton(CommandFactory factory)
    {
        var spec = CommandFactory.Path("SPEC", "A .zkmc.yaml spec, or a self-contained .gc model.");
        var format = CommonFlags.Flag<string>("--format", "text|hoa|dot", "Default: text.");
        var only = CommonFlags.Flag<string>("--property", "NAME", "Print only this property's automaton.");
        return factory.Create("automaton", "Print the automaton of the runs that break each property.", [spec, format, only], run =>
        {
            Func<Property, ImmutableArray<Variable>, string> write = run.Value(format) switch
            {
                null or "text" => (p, variables) =>
                    AutomatonTextWriter.Write(p.Automaton, Plain.Line($"property {p.Name}"), variables, p.AsksForRun) + "\n",
                "hoa" => (p, variables) => HoaWriter.Write(p.Automaton, p.Name, variables),
                "dot" => (p, variables) => DotWriter.Write(p.Automaton, p.Name, variables),
                var other => throw CommonFlags.Usage($"--format takes text, hoa or dot, not '{other}'."),
            };
            var automata = new List<(Property Property, string Text)>();
            var report = SpecReport.Of(run.Path(spec), report =>
            {
                if (report.Take(Loader.LoadStatement(report.File, run.Settings.LoadOptions)) && report.Statement is { } statement)
                {
                    automata.AddRange(Choose(statement, run.Value(only)).Select(p => (p, write(p, statement.Observed))));
                }
            });
            return run.Reporter.Add(report, writer => automata.ForEach(automaton => writer.Write(automaton.Text)))
                .Finish(writer => writer.Objects("automata", automata, automaton =>
                {
                    writer.WriteString("name", automaton.Property.Name);
                    writer.WriteNumber("states", automaton.Property.Automaton.States.Length);
                    writer.WriteNumber("edges", automaton.Property.Automaton.Edges.Length);
                    writer.WriteString("text", automaton.Text);
                    AutomatonJson.Write(writer, automaton.Property, report.Statement!.Observed);
                }));
        });
    }

    public static Command List(CommandFactory factory)
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "Where to look; bin, obj and hidden folders are passed over.",
            DefaultValueFactory = _ => ".",
        };
        return factory.Create("list", "List the specs under a folder. With --json, an array of paths for a job matrix.", [folder], run =>
        {
            var specs = SpecFinder.Under(run.Path(folder)).ConvertAll(path => path.Replace(Path.DirectorySeparatorChar, '/'))
                .ConvertAll(path => path.StartsWith("./", StringComparison.Ordinal) && !path.StartsWith("./-", StringComparison.Ordinal)
                    ? path[2..]
                    : path);
            if (run.Reporter.Options.Json)
            {
                // On one line, as a step's output must be.
                Json.Write(run.Host.OutputStream, writer => writer.Array(null, specs, writer.WriteStringValue), indented: false);
            }
            else
            {
                specs.ForEach(spec => run.Host.Output.WriteLine(Plain.Line(spec)));
            }

            return 0;
        });
    }

    private static ImmutableArray<Property> Choose(Statement statement, string? name) =>
        name is null ? statement.Properties
        : statement.Properties.FirstOrDefault(property => property.Name == name) is { } found ? [found]
        : throw CommonFlags.Usage(
            $"The spec has no property '{name}'. It has: {string.Join(", ", statement.Properties.Select(property => property.Name))}.");
}
