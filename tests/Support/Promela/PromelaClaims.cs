using ZkMc.Logic;
using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>A property for SPIN.</summary>
/// <param name="Property">Its name in the spec.</param>
/// <param name="Violation">The formula of the runs that break it, for <c>spin -f</c>.</param>
/// <param name="IsInvariant">Whether it only says what holds in every state, so that a search for cycles is needless.</param>
/// <param name="OmitsAssumptions">An invariant is tried without them, which is quicker. A violation then decides nothing.</param>
internal sealed record PromelaClaim(string Property, string Violation, bool IsInvariant, bool OmitsAssumptions);

/// <summary>
/// The <c>properties</c> of a spec in SPIN's LTL. Their atoms are macros, because an <c>ltl</c> block takes no long formula and no
/// conditional expression.
/// </summary>
internal sealed class PromelaClaims
{
    private const string Started = PromelaModel.Started;

    private readonly PromelaModel model;
    private readonly List<Condition> atoms = [];

    public PromelaClaims(PromelaModel model, Statement statement)
    {
        this.model = model;
        Claims = [.. statement.Properties.Where(property => !property.IsRanges && !property.AsksForRun).Select(Translate)];
    }

    public IReadOnlyList<PromelaClaim> Claims { get; }

    public IEnumerable<string> Macros() => atoms.Select((atom, i) => Invariant($"#define atom{i} {model.Terms.Write(atom)}"));

    private static bool IsInvariant(Ltl formula) => formula switch
    {
        { Kind: LtlKind.Always, Left.Kind: LtlKind.Atom } => true,
        { Kind: LtlKind.And } => IsInvariant(formula.Left) && IsInvariant(formula.Right),
        _ => false,
    };

    private PromelaClaim Translate(Property property)
    {
        var formula = property.Formula ?? throw new NotSupportedException($"'{property.Name}' is an automaton.");
        var isInvariant = IsInvariant(formula);
        List<string> parts = isInvariant ? [] : [.. property.Assumptions.Select(FromStart)];
        parts.AddRange(model.MayNotStart && !isInvariant ? [$"(<> {Started})"] : []);
        parts.Add($"(! {FromStart(formula)})");
        return new PromelaClaim(property.Name, string.Join(" && ", parts), isInvariant, isInvariant && !property.Assumptions.IsEmpty);
    }

    /// <summary>The formula, read from the model's first state. The last case would do for all, but SPIN is slow to translate it.</summary>
    private string FromStart(Ltl formula) => formula switch
    {
        _ when !model.ChoosesStart => Write(formula),
        { Kind: LtlKind.Always, Left.Kind: LtlKind.Eventually } => Write(formula),
        { Kind: LtlKind.Eventually, Left.Kind: LtlKind.Always } => Write(formula),
        { Kind: LtlKind.And } => $"({FromStart(formula.Left)} && {FromStart(formula.Right)})",
        { Kind: LtlKind.Always, Left: { Kind: LtlKind.Implies } rule } =>
            $"([] (({Started} && {Write(rule.Left)}) -> {Write(rule.Right)}))",
        { Kind: LtlKind.Always } => $"([] ({Started} -> {Write(formula.Left)}))",
        _ => $"((! {Started}) U ({Started} && {Write(formula)}))",
    };

    private string Write(Ltl formula)
    {
        if (formula.Atom is { } atom)
        {
            atoms.AddRange(atoms.Contains(atom) ? [] : [atom]);
            return Invariant($"atom{atoms.IndexOf(atom)}");
        }

        var (p, q) = (Write(formula.Left), formula.Right is null ? null : Write(formula.Right));
        return formula.Kind switch
        {
            LtlKind.Not => $"(! {p})",
            LtlKind.And => $"({p} && {q})",
            LtlKind.Or => $"({p} || {q})",
            LtlKind.Implies => $"({p} -> {q})",
            LtlKind.Iff => $"({p} <-> {q})",
            LtlKind.Eventually => $"(<> {p})",
            LtlKind.Always => $"([] {p})",
            LtlKind.Until => $"({p} U {q})",
            LtlKind.Release => $"({p} V {q})",
            LtlKind.WeakUntil => $"({q} V ({p} || {q}))",
            LtlKind.StrongRelease => $"({q} U ({p} && {q}))",
            _ => throw new NotSupportedException("SPIN has no X."),
        };
    }
}
