using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Lints;

/// <summary>Tells a model that is stuck from one that only waits for an input.</summary>
internal static class Deadlocks
{
    /// <summary>States in which no written command is enabled, whatever the inputs are. With no inputs, exactly all of those.</summary>
    public static Condition In(Model model) => model.Idle is null
        ? model.Stuck()
        : !Condition.Any(model.WrittenCommands().Select(command => WithLuckyInputs(command.Enabled(), model, wanted: true)));

    /// <summary>Gives each comparison that reads an input the value that helps the condition to the wanted one.</summary>
    private static Condition WithLuckyInputs(Condition condition, Model model, bool wanted)
    {
        switch (condition)
        {
            case Condition.Not not:
                return !WithLuckyInputs(not.Operand, model, !wanted);
            case Condition.Junction junction:
                var operands = junction.Operands.Select(operand => WithLuckyInputs(operand, model, wanted));
                return junction.IsConjunction ? Condition.All(operands) : Condition.Any(operands);
            default:
                return Columns.In(condition).Any(v => model.Variables[v].IsInput) ? Condition.Of(wanted) : condition;
        }
    }
}
