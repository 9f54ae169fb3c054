using ZkMc.Circuits;

namespace ZkMc.Escrow;

/// <summary>Writes a committed machine for people: one line for each gate that is not short enough to stand where it is used.</summary>
internal sealed class MachineText
{
    private const int LongestInline = 60;

    private readonly Block block;

    /// <summary>How a form names each wire.</summary>
    private readonly string[] names;

    /// <summary>For a Boolean wire, how a literal says that it is 0 and that it is 1.</summary>
    private readonly (string No, string Yes)[] literals;

    private MachineText(Block block, IEnumerable<string> inputs)
    {
        this.block = block;
        names = ["1", .. inputs, .. block.Gates.Select((_, g) => Text.Invariant($"#{g + 1}"))];
        literals = [.. names.Select(name => ($"!{name}", name))];
    }

    public static IEnumerable<string> Of(OpenedMachine opened)
    {
        var (variables, ports) = (OpenedNames.Tame(opened.Variables), opened.Machine.Ports);
        var choices = Enumerable.Range(0, ports.Choices).Select(c => Text.Invariant($"?{c}"));
        var text = new MachineText(opened.Machine.Block, [.. variables.Select(variable => variable.Name), .. choices]);
        return [
            "// A machine. A run starts one step after the state in which every variable is 0.",
            "// ?n is a choice, and #n a gate. A condition counts as 1 or 0, and / rounds down.",
            .. variables.Take(ports.Observed.Length).Select(v => $"{(v.IsInput ? "input" : "observed")} {v.Name}: {v.Type}"),
            $"hidden {string.Join(", ", variables.Skip(ports.Observed.Length).Select(variable => variable.Name))}",
            "",
            .. text.Lines([.. variables.Where(variable => !variable.IsInput).Select(variable => variable.Name)]),
        ];
    }

    private IEnumerable<string> Lines(string[] outputs)
    {
        for (var (g, wire) = (0, 1 + block.Inputs); wire < block.Wires; g++, wire++)
        {
            var gate = block.Gates[g];
            var value = Show(gate);
            if (gate.Kind == GateKind.Test && value.Length <= LongestInline && wire < block.FirstOutput)
            {
                (names[wire], literals[wire]) = ($"({value})", (Comparison(-gate.Form - 1), value));
                continue;
            }

            if (wire >= block.FirstOutput)
            {
                names[wire] = $"{outputs[wire - block.FirstOutput]}'";
                literals[wire] = ($"!{names[wire]}", names[wire]);
            }

            yield return $"{names[wire]} = {value}";
        }
    }

    private string Show(Gate gate) => gate.Kind switch
    {
        GateKind.Test => Comparison(gate.Form),
        GateKind.And => string.Join(" && ", gate.Literals.Select(Show).DefaultIfEmpty("true")),
        GateKind.Mask => $"{Show(gate.Literals[0])} ? {Show(gate.Form)} : 0",
        _ => gate.Divisor.IsOne ? Show(gate.Form) : Text.Invariant($"({Show(gate.Form)}) / {gate.Divisor}"),
    };

    private string Show(Literal literal) => literal.IsNegated ? literals[literal.Wire].No : literals[literal.Wire].Yes;

    /// <summary>That the form is not negative.</summary>
    private string Comparison(Form form) => form.Terms is [{ Coefficient.Sign: < 0 }, ..]
        ? Text.Invariant($"{Show(-form + form.Constant)} <= {form.Constant}")
        : Text.Invariant($"{Show(form - form.Constant)} >= {-form.Constant}");

    private string Show(Form form)
    {
        var terms = form.Terms.ToArray().Select(term => Signed(term.Coefficient, names[term.Column]));
        var sum = string.Concat(form.Constant.IsZero && !form.IsConstant ? terms : terms.Append(Signed(form.Constant, null)));
        return sum[1] == '-' ? $"-{sum[3..]}" : sum[3..];
    }

    private static string Signed(BigInteger coefficient, string? name)
    {
        var size = Text.Invariant($"{BigInteger.Abs(coefficient)}");
        var term = name is null ? size : size == "1" ? name : $"{size}*{name}";
        return $" {(coefficient.Sign < 0 ? '-' : '+')} {term}";
    }
}
