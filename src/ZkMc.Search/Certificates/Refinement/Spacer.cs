using System.Text;
using ZkMc.Logic;

namespace ZkMc.Search.Certificates;

/// <summary>Asks Z3's Spacer for an invariant that excludes every breach. Only its comparisons are used, as one more hint.</summary>
internal static class Spacer
{
    /// <summary>In Z3's resource units, which count work and not time.</summary>
    private const long MostResources = 5_000_000;

    private const long UnitsPerResource = 120;
    private const long UnitsToStart = 4_000_000;
    private const long UnitsPerCharacter = 10;
    private const long UnitsPerRow = 100;
    private const int DeepestTerm = 200;

    /// <summary>None if Z3 is missing, finds no invariant, or answers in a way that we cannot read.</summary>
    public static List<Bound> Comparisons(LinearProduct product)
    {
        try
        {
            if (Z3Program.Locate() is not { } z3 || Ask(z3, product) is not [{ Atom: "sat" }, var model, ..])
            {
                return [];
            }

            var found = new List<Form>();
            foreach (var definition in model.Items.Where(item => item.Head == "define-fun" && item[1].Atom == "reached"))
            {
                var names = definition[2].Items.Skip(1)
                    .Select((parameter, v) => KeyValuePair.Create(parameter.Head!, (Form?)Form.Variable(v)));
                Read(definition[4], ImmutableDictionary.CreateRange(names), found, 0);
            }

            return [.. found.Where(form => !form.IsConstant).Select(product.BoundOf).Distinct()];
        }
        catch (SmtException)
        {
            return [];
        }
    }

    /// <summary>Z3 gets no more than the search has left. If that is what stops it, the search is out of work.</summary>
    private static ImmutableArray<SExpression> Ask(string z3, LinearProduct product)
    {
        var effort = product.Effort;
        effort.Charge(UnitsToStart + (UnitsPerRow * product.System.Steps.Sum(step => (long)step.Relation.Forms.Length)));
        var script = Clauses(product);
        var granted = Math.Min(MostResources, (effort.Left / UnitsPerResource) + 1);
        var used = granted;
        try
        {
            var answer = SExpression.ParseAll(Z3Program.Run(z3, script, granted, effort.Cancellation));
            if (answer is [{ Atom: "sat" or "unsat" }, .., { Head: ":rlimit" } count] && count[1].TryGetInteger(out var counted))
            {
                used = (long)BigInteger.Min(counted, granted);
            }

            return answer;
        }
        finally
        {
            effort.Charge(UnitsPerResource * used);
        }
    }

    /// <summary>One predicate, with the automaton state as an argument: Spacer would inline a predicate for each state away.</summary>
    private static string Clauses(LinearProduct product)
    {
        var count = product.Variables.Length;
        var printer = new SmtPrinter("x");
        var binders = string.Concat(Enumerable.Range(0, 2 * count).Select(column => $"({printer.Column(column)} Int)"));
        var script = new StringBuilder(
            $"(set-logic HORN)(declare-fun reached ({string.Concat(Enumerable.Repeat("Int ", count + 1))}) Bool)");
        var step = SmtPrinter.Or(product.System.Steps.Select(step => printer.Show(step.Relation)));
        for (var q = 0; q <= product.Start; q++)
        {
            var isStart = q == product.Start;
            var source = isStart ? "true" : Reached(q, 0);
            product.Exits[q].ForEach(exit =>
                Assert(isStart ? source : SmtPrinter.And(source, step), exit, Reached(exit.To, isStart ? 0 : count)));
            product.Forbidden[q].ForEach(exit => Assert(source, exit, "false"));
        }

        return script.Append("(check-sat)(get-model)(get-info :rlimit)\n").ToString();

        string Reached(int state, int first) =>
            $"(reached {SmtPrinter.Number(state)} {string.Join(' ', Enumerable.Range(first, count).Select(printer.Column))})";

        void Assert(string premise, Exit exit, string conclusion)
        {
            product.Effort.Spend(premise.Length, cost: UnitsPerCharacter * (premise.Length + binders.Length));
            var guard = printer.Show(Polyhedron.Of(exit.Guard.Select(constraint => constraint.ToForm())));
            script.Append("(assert (forall (")
                .Append(binders)
                .Append(") (=> ")
                .Append(SmtPrinter.And(premise, guard))
                .Append(' ')
                .Append(conclusion)
                .Append(")))");
        }
    }

    /// <summary>The term's value if it is linear in the variables; each linear comparison in it is noted on the way.</summary>
    private static Form? Read(SExpression term, ImmutableDictionary<string, Form?> names, List<Form> found, int depth)
    {
        if (term.TryGetInteger(out var number))
        {
            return Form.Number(number);
        }

        if (term.Atom is not null || depth > DeepestTerm)
        {
            return names.GetValueOrDefault(term.Atom ?? "");
        }

        if (term.Head is "let" or "exists" or "forall")
        {
            var bound = term[1].Items.Select(pair => KeyValuePair.Create(pair.Head!, Read(pair[1], names, found, depth + 1)));
            return Read(term[2], names.SetItems(bound), found, depth + 1);
        }

        var operands = term.Items.Skip(1).Select(item => Read(item, names, found, depth + 1)).ToList();
        return operands.Contains(null) ? null : Apply(term.Head, operands!, found);
    }

    private static Form? Apply(string? function, List<Form> operands, List<Form> found)
    {
        if (operands is [var left, var right])
        {
            found.AddRange(function switch
            {
                ">=" or "<" => [left - right],
                "<=" or ">" => [right - left],
                "=" => [left - right, right - left],
                _ => [],
            });
        }

        return (function, operands) switch
        {
            ("+", _) => operands.Aggregate(Form.Zero, (sum, operand) => sum + operand),
            ("-", [var only]) => -only,
            ("-", [_, _, ..]) => operands.Aggregate((difference, operand) => difference - operand),
            ("*", [{ IsConstant: true } factor, var other]) => factor.Constant * other,
            _ => null,
        };
    }
}
