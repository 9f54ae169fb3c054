using System.Numerics;
using ZkMc.Logic;

namespace ZkMc.Language.Tests;

/// <summary>Loads Promela from memory, and visits the states of the result.</summary>
internal static class Pml
{
    public static LoadResult Alone(string model, params (string Path, string Text)[] others) =>
        Loader.LoadProject("m.pml", new LoadOptions { Reader = Files([("m.pml", model), .. others]), TakesBareModel = true });

    public static LoadResult With(string spec, string model, params string[] constants) => Loader.LoadProject("m.zkmc.yaml", new LoadOptions
    {
        Reader = Files([("m.zkmc.yaml", $"model: m.pml\n{spec}\n"), ("m.pml", model)]),
        Constants = constants.Select(constant => constant.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]),
    });

    /// <summary>The model, with its global or macro x observed.</summary>
    public static Model WithX(string model, params string[] constants) =>
        With("observe: { x: int }\nproperties: { p: G true }", model, constants).Model;

    public static MemoryReader Files((string Path, string Text)[] files) =>
        files.Aggregate(new MemoryReader(), (reader, file) => reader.Add(file.Path, file.Text));

    /// <summary>The values that x takes, and then the messages of the faults that are reached.</summary>
    public static string Values(this Model model)
    {
        var (states, x) = (model.States(), model.Variables.ToList().FindIndex(variable => variable.Name == "x"));
        var faults = model.Faults.Where(fault => states.Exists(state => fault.When.Holds(state))).Select(fault => fault.Message).Distinct();
        var values = states.Select(state => state[x]).Distinct().Order().Select(value => Text.Invariant($"{value}"));
        return string.Join(' ', values.Concat(faults));
    }

    /// <summary>Asserts that each is within the types, which the lowering has narrowed.</summary>
    public static List<BigInteger[]> States(this Model model)
    {
        var first = new BigInteger[model.Variables.Length];
        foreach (var form in Parts.Conjuncts(model.Init).OfType<Condition.Zero>().Select(zero => ((Expr.Affine)zero.Value).Form))
        {
            first[form.Terms[0].Column] = -form.Constant;
        }

        var (states, seen) = (new List<BigInteger[]> { first }, new HashSet<string> { string.Join(' ', first) });
        for (var i = 0; i < states.Count; i++)
        {
            var state = states[i];
            Assert.IsTrue(
                model.Variables.Zip(state).All(pair => pair.First.Type.Contains(pair.Second)), Variable.Show(model.Variables, state));
            foreach (var command in model.Commands.Where(command => command.Guard.Holds(state)))
            {
                BigInteger[] next = [.. state];
                command.Assignments.ToList().ForEach(assignment => next[assignment.Variable] = assignment.Low.Evaluate(state));
                states.AddRange(seen.Add(string.Join(' ', next)) ? [next] : []);
            }
        }

        return states;
    }
}
