using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Certificates;

/// <summary>The size of a number in a compiled model, and the declaration, <c>init</c> or command that it stands in.</summary>
internal sealed record ModelNumber(BigInteger Value, SourceSpan? At);

/// <summary>Collects the numbers of a compiled model, in which constants are folded and comparisons are normalised.</summary>
internal static class ModelNumbers
{
    public static IEnumerable<BigInteger> SizesIn(Form form) =>
        form.Terms.ToArray().Select(term => term.Coefficient).Append(form.Constant).Select(BigInteger.Abs);

    public static IEnumerable<ModelNumber> Of(Model model) => OfHiddenTypes(model.Variables, model.ObservedCount)
        .Concat(model.WrittenCommands().SelectMany(Of))
        .Concat(At(model.InitAt, FormsIn.Terms(model.Init)));

    public static IEnumerable<ModelNumber> Of(LinearSystem system)
    {
        var commands = system.Steps.Select(step => step.Origin).OfType<Command>().Distinct<Command>(ReferenceEqualityComparer.Instance);
        var initial = system.Initial.SelectMany(piece => piece.Forms).Except(Variable.Box(system.Variables).Forms);
        return OfHiddenTypes(system.Variables, system.ObservedCount).Concat(commands.SelectMany(Of)).Concat(At(null, initial));
    }

    private static IEnumerable<ModelNumber> Of(Command command)
    {
        var values = command.Assignments.SelectMany(assignment => new[] { assignment.Low, assignment.High }).OfType<Expr>();
        return At(command.At, FormsIn.Terms(command.Guard).Concat(values.SelectMany(FormsIn.Terms)));
    }

    private static IEnumerable<ModelNumber> OfHiddenTypes(ImmutableArray<Variable> variables, int observedCount) => variables
        .Skip(observedCount)
        .SelectMany(variable => At(variable.At, [Form.Number(variable.Type.Min), Form.Number(variable.Type.Max)]));

    private static IEnumerable<ModelNumber> At(SourceSpan? at, IEnumerable<Form> forms) =>
        forms.SelectMany(SizesIn).Select(size => new ModelNumber(size, at));
}
