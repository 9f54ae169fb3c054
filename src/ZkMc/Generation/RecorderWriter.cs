using ZkMc.Generation.CSharp;

namespace ZkMc.Generation;

/// <summary>
/// Writes the class that writes a log. A row pairs inputs with the state that they were given in, while a test pairs them with the state
/// that they led to. So the recorder takes the second kind of pair, and holds each observation back until the next inputs come.
/// </summary>
internal static class RecorderWriter
{
    /// <summary>Of each literal that the header is joined from.</summary>
    private const int HeaderPiece = 90;

    public static void Write(SourceBuilder source, Layout layout)
    {
        source.Summary($"Writes a run of {SourceBuilder.Term(layout.Statement.Name)} as a CSV log, for <c>--run</c>.");
        source.Doc("remarks", "Make it in the product's first state, call <see cref=\"Record\"/> after each step, and dispose of it.");
        using (source.Block($"public sealed class {layout.Recorder} : IDisposable"))
        {
            source.Lines($"""
                private readonly TextWriter _log;
                private {layout.Observation} _current;
                private bool _isFinished;
                """);
            WriteConstructor(source, layout);
            WriteRecord(source, layout);

            // A reader passes over a row of empty cells, and takes "?" for an empty one.
            var count = layout.Inputs.Sum(input => input.Shape.Columns.Length);
            var cell = layout.Outputs.Count > 0 ? "" : "?";
            var unknown = count == 0 ? "new List<string>()" : $"global::System.Linq.Enumerable.Repeat(\"{cell}\", {count}).ToList()";
            source.Summary("Writes the last state, in which no input was given, and flushes the log. It does not close it.");
            source.Lines($$"""
                public void Dispose()
                {
                    if (!_isFinished)
                    {
                        _isFinished = true;
                        WriteRow({{unknown}});
                        _log.Flush();
                    }
                }
                """);
            source.Gap();
            using (source.Block("private void WriteRow(List<string> cells)"))
            {
                layout.Outputs.ForEach(output => source.Line(AddCells("cells", output, $"_current.{output.Property}", layout.Types)));
                source.Line("_log.WriteLine(string.Join(\",\", cells));");
            }

            foreach (var storage in layout.Inputs.Concat(layout.Outputs).Select(member => member.Storage).DistinctBy(s => s.Name))
            {
                WriteCellOf(source, storage);
            }
        }
    }

    private static void WriteConstructor(SourceBuilder source, Layout layout)
    {
        source.Summary("Starts a log.");
        var parameters = source.Parameters(
            [new("TextWriter", "log", "Where to write."), new(layout.Observation, "first", "What the product shows before any step.")],
            layout.Place);
        var columns = layout.Inputs.Concat(layout.Outputs).SelectMany(member => member.Shape.Columns);
        var header = string.Join(',', columns.Select(column => layout.Statement.Observed[column].Name));
        var pieces = header.EnumerateRunes().Chunk(HeaderPiece).Select(piece => string.Concat(piece)).DefaultIfEmpty("");
        using (source.Block($"public {layout.Recorder}({parameters})"))
        {
            source.Line("_log = log ?? throw new ArgumentNullException(nameof(log));");
            source.Line("_current = first ?? throw new ArgumentNullException(nameof(first));");
            source.Line($"_log.WriteLine({string.Join(" + ", pieces.Select(SourceBuilder.Quoted))});");
        }
    }

    private static void WriteRecord(SourceBuilder source, Layout layout)
    {
        var (inputs, locals) = (layout.Inputs, new NameScope(layout.ParameterNames));
        var (after, next, cells) = (locals.Take("after"), locals.Take("next"), locals.Take("cells"));
        source.Summary($"Records one step: {(inputs.Count > 0 ? "the inputs that the product was given, and " : "")}what it then showed.");
        var parameters = source.Parameters(
            [.. inputs.Select(input => input.AsParameter()), new(layout.Observation, after, "What the product shows after the step.")],
            layout.Place);
        Arguments.Document(source, inputs);
        using (source.Block($"public void Record({parameters})"))
        {
            source.If("_isFinished", $"throw new ObjectDisposedException(nameof({layout.Recorder}), \"The log has its last row.\");");
            source.Line($"var {next} = {after} ?? throw new ArgumentNullException(nameof({after}));");
            source.Gap();
            inputs.ForEach(input => Arguments.Require(source, input, input.Parameter, locals));
            source.Comment("A row has a state, and the inputs that were given in it.");
            source.Line($"var {cells} = new List<string>();");
            inputs.ForEach(input => source.Line(AddCells(cells, input, input.Parameter, locals)));
            source.Line($"WriteRow({cells});");
            source.Line($"_current = {next};");
        }
    }

    private static string AddCells(string cells, Member member, string value, NameScope scope) =>
        member.Rank == 0 ? $"{cells}.Add(CellOf({value}));" : $"{cells}.AddRange({member.Flattened(value, scope)}.Select(CellOf));";

    private static void WriteCellOf(SourceBuilder source, Storage storage)
    {
        var heading = $"private static string CellOf({storage.Name} value)";
        source.Gap();
        if (storage.Type.Kind != TypeKind.Enum)
        {
            source.Line(storage.Type.Kind == TypeKind.Bool
                ? $"{heading} => value ? \"true\" : \"false\";"
                : $"{heading} => value.ToString(global::System.Globalization.CultureInfo.InvariantCulture);");
            return;
        }

        using (source.Block(heading))
        using (source.Block("switch (value)"))
        {
            foreach (var (value, name) in storage.Type.ValueNames.Index())
            {
                source.Line($"case {storage.Literal(value)}: return {SourceBuilder.Quoted(name)};");
            }

            source.Line("default: return ((int)value).ToString(global::System.Globalization.CultureInfo.InvariantCulture);");
        }
    }
}
