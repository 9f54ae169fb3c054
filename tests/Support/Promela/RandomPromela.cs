using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>
/// A small Promela program for a <see cref="SpinComparison"/>, which depends on its seed alone. It is drawn from SPIN's grammar, and knows
/// nothing of our reader. SPIN rejects a few, and a few have too many states.
/// </summary>
internal sealed class RandomPromela
{
    private const int Claims = 4;

    private readonly Choices dice;
    private readonly List<string> lines = ["mtype = { red, green };", "mtype = { blue };"];
    private readonly List<Datum> globals;
    private readonly List<Pipe> pipes;
    private readonly List<string> places = [];
    private readonly bool asserts;

    public RandomPromela(int seed)
    {
        dice = new Choices(seed);
        asserts = dice.OneIn(2);
        globals = dice.Some(2, 3, i => NewVariable(Invariant($"g{i}"), dice.Pick(NumberType.All), lines));
        DeclareAggregates();
        pipes = dice.Some(1, 2, NewPipe);

        var (count, started) = (dice.Next(2, 4), new List<string>());
        var active = dice.OneIn(3) ? dice.Next(count) : count;
        var twins = count == 2 && active > 0 && dice.OneIn(3) ? 1 : 0;
        for (var p = 0; p < count; p++)
        {
            var name = Invariant($"P{p}");
            if (p < active)
            {
                WriteActive(name, pid: p == 0 ? 0 : p + twins, p == 0 ? 1 + twins : 1);
            }
            else
            {
                started.Add(WriteStarted(name));
            }
        }

        lines.AddRange(started.Count == 0 ? [] : dice.OneIn(2) ? ["init {", .. started, "}"] : ["init { atomic {", .. started, "} }"]);
        WriteProperties();
    }

    public override string ToString() => string.Concat(lines.Select(line => line + "\n"));

    private Datum NewVariable(string name, NumberType type, List<string> declarations)
    {
        var start = dice.Next(6) switch
        {
            0 => Invariant($" = {type.Max}"),
            1 => Invariant($" = {Math.Max(type.Min, -int.MaxValue)}"),
            2 => " = 1",
            _ => "",
        };
        declarations.Add($"{type.Declare(name)}{start};");
        return new Datum(name, type);
    }

    private void DeclareAggregates()
    {
        if (dice.OneIn(2))
        {
            var (type, length) = (dice.Pick(NumberType.Plain), dice.Next(2, 4));
            lines.Add(Invariant($"{type.Keyword} a[{length}]{(dice.OneIn(3) ? " = 1" : "")};"));
            globals.Add(new Datum("a", type.InArray, length));
        }

        if (dice.OneIn(6))
        {
            var fields = new List<string>();
            globals.AddRange(dice.Some(1, 2, i => NewVariable(Invariant($"f{i}"), dice.Pick(NumberType.All), fields))
                .Select(field => field with { Name = $"r.{field.Name}" }));
            lines.AddRange([$"typedef R {{ {string.Join(' ', fields)} }};", "R r;"]);
        }
    }

    private Pipe NewPipe(int i)
    {
        var pipe = new Pipe(Invariant($"c{i}"), dice.Pick(0, 0, 1, 1, 2), dice.Some(1, 2, _ => dice.Pick(NumberType.Plain)), dice.OneIn(8));
        var fields = string.Join(", ", pipe.Fields.Select(type => type.Keyword));
        lines.Add(Invariant($"chan {pipe.Name}{(pipe.IsArray ? "[2]" : "")} = [{pipe.Capacity}] of {{ {fields} }};"));
        return pipe;
    }

    private void WriteActive(string name, int pid, int copies)
    {
        var labels = WriteProcess(Invariant($"active [{copies}] proctype {name}()"), [], pipes);
        places.AddRange(labels.Select(label => Invariant($"{name}{(copies == 1 && dice.OneIn(2) ? "" : $"[{pid}]")}@{label}")));
    }

    /// <returns>The statement that starts it.</returns>
    private string WriteStarted(string name)
    {
        var parameter = new Datum("n", dice.Pick(Array.FindAll(NumberType.Plain, type => type.Keyword != "mtype")));
        var pipe = dice.Pick(pipes);
        var own = pipe with { Name = "own", IsArray = false };
        WriteProcess($"proctype {name}(chan own; {parameter.Type.Declare("n")})", [parameter], [.. pipes, own]);
        var value = dice.OneIn(2) ? $"{globals[0].Name} + 1" : dice.Pick("0", "1", "2", "257", "-1", "32768");
        return $"  run {name}({dice.Pick([.. pipe.Cells])}, {value});";
    }

    private List<string> WriteProcess(string heading, List<Datum> parameters, List<Pipe> visible)
    {
        var declarations = new List<string>();
        var locals = dice.Some(0, 1, i => NewVariable(Invariant($"v{i}"), dice.Pick(NumberType.All), declarations));
        var body = new RandomBody(dice, new RandomData(dice, [.. globals, .. parameters, .. locals], visible), visible, asserts);
        var statements = body.Write();
        declarations.AddRange(body.Counts ? ["byte i;"] : []);
        lines.AddRange([$"{heading} {{", .. declarations.Concat(statements).Select(line => $"  {line}"), "}"]);
        return body.Labels;
    }

    private void WriteProperties()
    {
        List<(string Text, long Min, long Max)> seen =
        [
            .. globals.SelectMany(datum => datum.Cells, (datum, cell) => (cell, datum.Type.Min, datum.Type.Max)),
            .. pipes.SelectMany(pipe => pipe.Cells, (pipe, cell) => ($"len({cell})", 0L, 2L)),
            .. places.Select(place => (place, 0L, 1L)),
        ];
        lines.AddRange(seen.Select((one, i) => Invariant($"#define seen{i} ({one.Text}) /* {one.Min}..{one.Max} */")));
        var formulas = new RandomFormulas(dice, NewAtom, usesNext: false);
        lines.AddRange(Enumerable.Range(0, Claims).Select(i => Invariant($"ltl p{i} {{ {formulas.NewProperty().Spin} }}")));
    }

    /// <summary>That a process leaves a place is what fairness most often decides.</summary>
    private SpinPhrase NewAtom()
    {
        var text = dice.Next(6) switch
        {
            < 3 when places.Count > 0 => $"({dice.Pick("!", "!", "")}({dice.Pick(places)}))",
            3 when dice.Pick(pipes) is { Capacity: > 0 } pipe => $"(len({pipe.Cells.First()}) {dice.Pick("==", ">")} 0)",
            _ => $"({dice.Pick([.. dice.Pick(globals).Cells])} {dice.Pick("==", "!=", "<=", ">")} {dice.Below(2)})",
        };
        return new SpinPhrase(text, text);
    }
}
