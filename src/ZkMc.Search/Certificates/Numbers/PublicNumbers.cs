using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Certificates;

/// <summary>The comparisons and the sizes of the numbers that a spec gives, and that a certificate therefore cannot give away.</summary>
internal sealed class PublicNumbers
{
    private const int MostCombined = 64;

    private readonly HashSet<Form> comparisons;
    private readonly HashSet<BigInteger> constants;

    /// <summary>The sizes, and what a model makes of the spec's constants with no number of its own: their sums and products.</summary>
    private readonly HashSet<BigInteger> given;

    public PublicNumbers(Model model, Property certified, Statement? statement)
    {
        var properties = statement?.Properties ?? [certified];
        var conditions = properties.SelectMany(property => property.Automaton.Edges.Select(edge => edge.Guard)
                .Concat(property.Assumptions.Append(property.Formula).SelectMany(Product.AtomsOf)))
            .Distinct()
            .ToList();

        // The auditor of a self-contained model holds its 'type' lines.
        var types = Variable.Box(statement is { IsSelfContained: true } ? model.Variables : model.Variables[..model.ObservedCount]).Forms;
        var compared = conditions.SelectMany(FormsIn.Atoms).SelectMany(Rows).Concat(types);
        comparisons = [.. compared.SelectMany(form => new[] { form, form.Complement() })];
        constants = [.. statement?.Constants.Select(BigInteger.Abs) ?? []];
        Sizes = [.. constants, .. conditions.SelectMany(FormsIn.Terms).Concat(types).SelectMany(ModelNumbers.SizesIn)];
        var largest = constants.OrderDescending().Take(MostCombined).ToList();
        given = [.. Sizes, .. largest.SelectMany(a => largest.SelectMany<BigInteger, BigInteger>(b => [a + b, a - b, a * b]))];
    }

    public HashSet<BigInteger> Sizes { get; }

    public bool Compares(Form row) => comparisons.Contains(row);

    /// <summary>A strict comparison is stored with the next number, so the neighbours of a public number are public too.</summary>
    public bool Gives(BigInteger size) => given.Contains(size) || given.Contains(size - 1) || given.Contains(size + 1);

    /// <summary>Whether a constant of this size only repeats the spec. A small one may well equal a bound of the spec by chance.</summary>
    public bool Names(BigInteger size) => constants.Contains(size) || (size > Secrets.Small && Sizes.Contains(size));

    private static IEnumerable<Form> Rows(Condition atom) => atom switch
    {
        Condition.NonNegative { Value: Expr.Affine affine } => [affine.Form],
        Condition.Zero { Value: Expr.Affine affine } => [affine.Form, -affine.Form],
        _ => [],
    };
}
