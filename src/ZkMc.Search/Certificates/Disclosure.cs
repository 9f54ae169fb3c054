using ZkMc.Logic;
using ZkMc.Search.Certificates;

namespace ZkMc.Search;

/// <summary>
/// What a certificate tells about the model. It names hidden variables and secret constants, so it is for the vendor only.
/// </summary>
/// <param name="FiniteCases">Over all automaton states.</param>
/// <param name="InfiniteCases">Likewise.</param>
/// <param name="HiddenVariables">Those that a case or a rank mentions. A proof numbers them and never names them.</param>
/// <param name="Warnings">One for each place in the model whose number shows. Their first lines hold no secret.</param>
internal sealed record Disclosure(
    int FiniteCases, int InfiniteCases, ImmutableArray<string> HiddenVariables, ImmutableArray<Diagnostic> Warnings)
{
    /// <summary>"7 cases, which mention the hidden variables counter and work".</summary>
    public string Summary => FiniteCases + InfiniteCases is var count and not 1
        ? Text.Invariant($"{count:N0} cases, which mention {Mentioned}")
        : $"1 case, which mentions {Mentioned}";

    private string Mentioned => HiddenVariables switch
    {
        [] => "no hidden variable",
        [var only] => $"the hidden variable {only}",
        _ => $"the hidden variables {string.Join(", ", HiddenVariables[..^1])} and {HiddenVariables[^1]}",
    };

    /// <summary>Without the statement, only the property and the observed types count as public.</summary>
    public static Disclosure Of(Certificate certificate, Model model, Property property, Statement? statement = null)
    {
        var cases = certificate.States.SelectMany(state => state.Finite.Concat(state.Infinite)).ToList();
        var rows = cases.SelectMany(c => c.Region.Forms).Distinct().ToList();
        var ranks = cases.SelectMany(c => c.Rank).Distinct().ToList();
        var hidden = rows.Concat(ranks).SelectMany(Columns).Where(v => v >= model.ObservedCount).Distinct().Order();
        var finiteCount = certificate.States.Sum(state => state.Finite.Length);

        // A small constant rank only numbers the cases, and a row that the spec has too tells nothing new.
        var published = new PublicNumbers(model, property, statement);
        var telling = rows.Where(row =>
            !published.Compares(row) && !Columns(row).All(v => model.Variables[v].Type.Kind is TypeKind.Bool or TypeKind.Enum))
            .Concat(ranks.Where(rank => !rank.IsConstant || rank.Constant > finiteCount))
            .ToList();
        var numbers = telling.SelectMany(ModelNumbers.SizesIn).ToHashSet();
        var isFound = cases.TrueForAll(c => c.At is null);
        return new Disclosure(
            finiteCount,
            cases.Count - finiteCount,
            [.. hidden.Select(v => model.Variables[v].Name)],
            [.. new TellingNumbers(model, published).In(numbers, isFound).Select(told => Warn(told, property))]);
    }

    private static Diagnostic Warn(Told told, Property property) => Diagnostic.Warning(
        CertificateCodes.SecretInCertificate,
        told.At,
        $"The certificate of '{property.Name}' is public, and may give away {told.Subject}.\n"
        + Text.Invariant($"  It contains {told.Shown}, which may give away {told.Source}."));

    private static IEnumerable<int> Columns(Form form) => form.Terms.ToArray().Select(term => term.Column);
}
