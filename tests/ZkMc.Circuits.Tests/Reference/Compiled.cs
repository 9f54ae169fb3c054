using ZkMc.Language;
using State = System.Collections.Generic.Dictionary<string, long>;

namespace ZkMc.Circuits.Tests;

/// <summary>A reference model beside the product's machine for its text.</summary>
internal sealed record Compiled(ReferenceModel Reference, CompiledMachine Machine, State Least)
{
    public Model Model => Machine.Model;

    /// <summary>Null if there is no initial state, or if the loader refuses the text, as for two constant indices that are equal.</summary>
    public static Compiled Of(int seed)
    {
        var reference = new ReferenceModel(seed);
        if (Loader.FromText(reference.Spec, reference.Text) is not { Succeeded: true } loaded)
        {
            return null;
        }

        var variables = ImmutableArray.CreateRange(loaded.Model.Variables, v => v with { IsInput = v.Name == ReferenceModel.Input });
        if (InOrder(reference, [.. variables.Select(v => v.Name)], []).FirstOrDefault(reference.IsInitial) is not { } least)
        {
            return null;
        }

        var options = new MachineOptions([.. variables.Select(v => (BigInteger)least[v.Name])], reference.IsDeterministic);
        return new Compiled(reference, MachineCompiler.Compile(loaded.Model with { Variables = variables }, options), least);
    }

    public BigInteger[] Values(State state) => [.. Model.Variables.Select(v => (BigInteger)state[v.Name])];

    /// <summary>One step of the machine. The state before the first is null.</summary>
    public State Step(State state, BigInteger[] choices, long nextInput)
    {
        var before = new BigInteger[Machine.Machine.Ports.State];
        (state is null ? [] : (BigInteger[])[.. Values(state), 1]).CopyTo(before, 0);
        var after = Machine.Machine.Step(before, choices, [nextInput]);
        if (!after[Machine.StartedFlag].IsOne || after.Skip(Machine.StartedFlag + 1).Any(padding => !padding.IsZero))
        {
            throw new InvalidOperationException("The machine's own variables are not 1 and then 0.");
        }

        return Model.Variables.Index().ToDictionary(v => v.Item.Name, v => (long)after[v.Index]);
    }

    /// <summary>The states in range, the first variable counting most, and values as 0, 1, −1, 2, … It reuses one dictionary.</summary>
    private static IEnumerable<State> InOrder(ReferenceModel reference, string[] names, State state, int from = 0)
    {
        if (from == names.Length)
        {
            return [state];
        }

        var (low, high) = names[from] == ReferenceModel.Input ? (0, 0) : reference.Types[names[from]];
        return Enumerable.Range(0, 1 + (2 * (int)ReferenceModel.Window))
            .Select(k => k % 2 == 1 ? (k + 1) / 2 : -k / 2)
            .Where(value => value >= low && value <= high)
            .SelectMany(value =>
            {
                state[names[from]] = value;
                return InOrder(reference, names, state, from + 1);
            });
    }
}
