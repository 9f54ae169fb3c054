using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Pipeline;
using ZkMc.Search.Counterexamples;
using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>Our side of a <see cref="SpinComparison"/>. The file stays where it is; specs name a model that includes it.</summary>
internal sealed class PromelaSubject(string file, IReadOnlyList<PanClaim> claims, Settings settings)
{
    public Diagnostic? Refusal { get; private set; }

    private SpecReport Plain => field ??= Vendor.Check(file, settings);

    private SpecReport Fair => field ??= CheckWithFairness();

    public bool Loads() => Take(Loader.LoadProject(file, new LoadOptions { TakesBareModel = true })).Succeeded;

    public bool? Holds(string property, bool isFair) =>
        (isFair ? Fair : Plain).Properties.Find(report => report.Property.Name == property)?.Verdict switch
        {
            Verdict.Holds => true,
            Verdict.Violated => false,
            _ => null,
        };

    /// <summary>The values that some macros take together, by a plain walk over the model's commands.</summary>
    public HashSet<string> Valuations(List<(string Name, string Type)> macros, long mostStates)
    {
        using var folder = new TempFolder();
        var observed = string.Join(", ", macros.Select(macro => $"{macro.Name}: {macro.Type}"));
        var loaded = Take(Loader.LoadProject(Write(folder, [], [$"observe: {{ {observed} }}", "properties: { any: G true }"])));
        if (!loaded.Succeeded)
        {
            return [];
        }

        var (model, found, visited) = (loaded.Model, new HashSet<string>(), new HashSet<string>());
        var columns = macros.ConvertAll(macro => model.Variables.Index().First(variable => variable.Item.Name == macro.Name).Index);
        for (var left = new Queue<BigInteger[]>([First(model)]); visited.Count < mostStates && left.TryDequeue(out var state);)
        {
            if (visited.Add(string.Join(' ', state)))
            {
                found.Add(string.Join(' ', columns.Select(column => state[column])));
                foreach (var box in model.Commands.Select(command => Semantics.Targets(command, state)).OfType<ValueRange[]>())
                {
                    left.Enqueue(Array.ConvertAll(box, range => range.Low == range.High ? range.Low.Value : throw Unexpected(range)));
                }
            }
        }

        return found;
    }

    private static InvalidOperationException Unexpected(object part) => new($"A Promela model was not expected to have {part}.");

    /// <summary>The one initial state, which the model gives as an equation for each variable.</summary>
    private static BigInteger[] First(Model model)
    {
        var state = new BigInteger[model.Variables.Length];
        foreach (var part in model.Init is Condition.Junction all ? all.Operands : [model.Init])
        {
            var form = part is Condition.Zero { Value: Expr.Affine equation } ? equation.Form : throw Unexpected(part);
            state[form.Width - 1] = -form.Constant;
        }

        return model.Init.Holds(state) ? state : throw Unexpected(model.Init);
    }

    /// <summary>Gives an operator our spelling, and a condition the name of a macro. Either keeps the brackets around it.</summary>
    private static string Translate(string word, List<string> atoms)
    {
        if (word.TrimStart('(') is "[]" or "<>" or "!" or "U" or "V" or "&&" or "||" or "->" or "<->")
        {
            return word.Replace("[]", "G", StringComparison.Ordinal).Replace("<>", "F", StringComparison.Ordinal).Replace('V', 'R');
        }

        var surplus = word.Count(c => c == '(') - word.Count(c => c == ')');
        var (opened, closed) = (Math.Max(surplus, 0), Math.Max(-surplus, 0));
        var atom = word[opened..^closed];
        atoms.AddRange(atoms.Contains(atom) ? [] : [atom]);
        return Invariant($"{word[..opened]}atom{atoms.IndexOf(atom)}{word[^closed..]}");
    }

    /// <summary>Only a spec can ask for fairness, so the <c>ltl</c> blocks become one, with a macro for each of their conditions.</summary>
    private SpecReport CheckWithFairness()
    {
        using var folder = new TempFolder();
        var atoms = new List<string>();
        string Formula(PanClaim claim) => string.Join(' ', claim.Formula.Split(' ').Select(word => Translate(word, atoms)));
        var properties = claims.Select(claim => $"  {claim.Name}: \"{Formula(claim)}\"").ToList();
        var macros = atoms.Select((atom, i) => Invariant($"#define atom{i} ({atom} -> 1 : 0)"));
        var observed = string.Join(", ", atoms.Select((_, i) => Invariant($"atom{i}: bool")));
        string[] spec = ["fairness: weak", $"observe: {{ {observed} }}", "properties:", .. properties];
        var report = Vendor.Check(Write(folder, macros, spec), settings);
        Take(report.Loaded);
        return report;
    }

    private string Write(TempFolder folder, IEnumerable<string> macros, IEnumerable<string> spec)
    {
        folder.Write("model.pml", string.Join('\n', [$"#include \"{file}\"", .. macros, ""]));
        return folder.Write("model.zkmc.yaml", string.Join('\n', ["model: model.pml", "scheme: sealed", .. spec, ""]));
    }

    private LoadResult Take(LoadResult loaded)
    {
        Refusal ??= loaded.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error);
        return loaded;
    }
}
