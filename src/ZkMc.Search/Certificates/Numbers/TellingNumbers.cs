using ZkMc.Logic;
using static ZkMc.Logic.Text;

namespace ZkMc.Search.Certificates;

/// <summary>A number of a certificate that tells something about the model.</summary>
/// <param name="Shown">Its size.</param>
/// <param name="At">The place in the model that it tells about.</param>
/// <param name="Subject">Words for what stands there, with no name or value.</param>
/// <param name="Source">The same with names and values.</param>
internal sealed record Told(BigInteger Shown, SourceSpan At, string Subject, string Source);

/// <summary>Traces the numbers of a certificate back to the model (docs/internals/schemes-security.md, "Disclosure").</summary>
internal sealed class TellingNumbers
{
    /// <summary>Besides those for named constants.</summary>
    private const int MostWarnings = 8;

    /// <summary>How many numbers of each kind are tried in sums, products and quotients. The largest go first.</summary>
    private const int MostCombined = 64;

    private readonly PublicNumbers published;
    private readonly SourceSpan file;
    private readonly List<SecretConstant> named;

    /// <summary>The telling numbers of the compiled model, each at its first place.</summary>
    private readonly Dictionary<BigInteger, ModelNumber> compiled;

    /// <summary>What a secret may have been combined with: the numbers of model and spec.</summary>
    private readonly List<BigInteger> operands;

    public TellingNumbers(Model model, PublicNumbers published)
    {
        (this.published, file) = (published, new SourceSpan(model.File));
        named = [.. Secrets.WithoutCodes(model.Constants).DistinctBy(c => c.At).Where(c => !published.Names(BigInteger.Abs(c.Value)))];
        var numbers = ModelNumbers.Of(model).DistinctBy(number => number.Value).ToList();
        compiled = numbers.Where(number => IsTelling(number.Value)).ToDictionary(number => number.Value);
        operands = [.. Largest(numbers.Select(number => number.Value).Concat(published.Sizes).Where(size => size > 1))];
    }

    /// <param name="shown">The sizes of the certificate's numbers.</param>
    /// <param name="isFound">Whether the search chose them, so that each comes from the model or the spec.</param>
    public List<Told> In(HashSet<BigInteger> shown, bool isFound)
    {
        var rest = shown.Where(size => IsTelling(size) && !named.Exists(constant => Secrets.Matches(size, constant))).ToList();
        var unexplained = Largest(rest.Where(size => !(isFound && Secrets.IsRound(size)))).Where(size => !FollowsFromSpec(size)).ToList();
        var exactFirst = rest.OrderBy(size => !compiled.ContainsKey(size)).ThenBy(size => size);
        var traced = exactFirst.Select(Directly).Concat(unexplained.Select(Indirectly)).OfType<Told>().DistinctBy(told => told.Shown);
        var constants = named.Select(constant => Named(constant, shown)).OfType<Told>().ToList();
        List<Told> found = [.. constants.Concat(traced).DistinctBy(told => told.At).Take(constants.Count + MostWarnings)];
        if (found.Count == 0 && isFound && compiled.Count > 0 && unexplained.Count > 0)
        {
            return [new Told(unexplained[0], file, "a number that follows from the model", "the numbers that it was worked out from")];
        }

        return found;
    }

    private static IEnumerable<BigInteger> Largest(IEnumerable<BigInteger> sizes) => sizes.Distinct().OrderDescending().Take(MostCombined);

    private static BigInteger[] Around(BigInteger size) => [size, size - 1, size + 1];

    private static bool IsNear(BigInteger size, BigInteger other) => BigInteger.Abs(size - BigInteger.Abs(other)) <= 1;

    /// <summary>Whether the size is a sum, difference, product or quotient of the two, give or take one.</summary>
    private static bool IsMadeOf(BigInteger size, BigInteger first, BigInteger second) =>
        IsNear(size, first + second) || IsNear(size, first - second) || IsNear(size, first * second)
        || (!second.IsZero && IsNear(size, first / second));

    private static bool IsSmallMultiple(BigInteger size, BigInteger number) =>
        number > Secrets.Small && (size + 1) / number <= Secrets.Small && (size + 1) % number <= 2;

    private static Told Of(BigInteger shown, SecretConstant constant) => new(
        shown, constant.At, "the value of this secret constant", Invariant($"the secret constant '{constant.Name}' = {constant.Value}"));

    private static Told? Named(SecretConstant constant, HashSet<BigInteger> shown) =>
        Around(BigInteger.Abs(constant.Value)).Where(size => shown.Contains(size) && Secrets.Matches(size, constant))
            .Select(size => Of(size, constant))
            .FirstOrDefault();

    private bool IsTelling(BigInteger size) => size > Secrets.Small && !published.Gives(size);

    private Told Of(BigInteger shown, ModelNumber number)
    {
        if (named.Find(constant => IsNear(number.Value, constant.Value)) is { } same)
        {
            return Of(shown, same);
        }

        var factor = named.Find(constant => BigInteger.Abs(constant.Value) > Secrets.Small && (number.Value % constant.Value).IsZero);
        var multiple = factor is null ? "" : Invariant($", a multiple of the secret constant '{factor.Name}' = {factor.Value}");
        return new Told(shown, number.At ?? file, "a number that the model has here", Invariant($"the model's {number.Value}{multiple}"));
    }

    private Told? Directly(BigInteger size) =>
        Around(size).Where(compiled.ContainsKey).Select(value => Of(size, compiled[value])).FirstOrDefault();

    private bool FollowsFromSpec(BigInteger size) =>
        Largest(published.Sizes).ToList() is var known
        && known.Exists(first => IsSmallMultiple(size, first) || known.Exists(second => IsMadeOf(size, first, second)));

    private Told? Indirectly(BigInteger size)
    {
        foreach (var value in Largest(compiled.Keys))
        {
            if (IsSmallMultiple(size, value) || IsSmallMultiple(value, size) || operands.Exists(other => IsMadeOf(size, value, other)))
            {
                return Of(size, compiled[value]);
            }
        }

        var constants = named.Where(constant => BigInteger.Abs(constant.Value) > Secrets.Tiny).Take(MostCombined).ToList();
        var source = constants.Find(first =>
            IsSmallMultiple(size, BigInteger.Abs(first.Value)) || constants.Exists(second => IsMadeOf(size, first.Value, second.Value)));
        return source is null ? null : Of(size, source);
    }
}
