using ZkMc.Logic;

namespace ZkMc.Search.Certificates;

/// <summary>
/// Finds the affine equalities that hold at each node (Karr, 1976), such as a counter that equals a sum of flags.
/// They only suggest directions: the invariants in those directions are worked out like any others.
/// </summary>
internal static class Equalities
{
    /// <summary>The directions that relate several variables and are constant at some node.</summary>
    public static List<Direction> Find(CellGraph graph)
    {
        var product = graph.Product;
        var count = product.Variables.Length;

        // A state x stands for the vector (1, x), so that each equality is solved for a variable and never for the constant.
        var hulls = new Subspace?[graph.Capacity];
        var pending = new Queue<int>([graph.Origin.Id]);
        hulls[graph.Origin.Id] = new Subspace(count + 1, product.Effort);
        Enumerable.Range(0, count + 1).ToList().ForEach(k => hulls[graph.Origin.Id]!.Add(Unit(count + 1, k)));
        while (pending.TryDequeue(out var id))
        {
            foreach (var transition in graph[id].Out!)
            {
                var target = hulls[transition.To] ??= new Subspace(count + 1, product.Effort);
                var grew = Image(hulls[id]!, transition, product).Aggregate(false, (before, vector) => target.Add(vector) || before);
                if (grew && !pending.Contains(transition.To))
                {
                    pending.Enqueue(transition.To);
                }
            }
        }

        var forms = hulls.OfType<Subspace>().SelectMany(hull => hull.Normals()).Select(normal => Affine.Of(normal.AsSpan(1), 0));
        return [.. forms.Where(form => form.Columns.Length > 1).Select(form => product.DirectionOf(form.ToForm()).Axis).Distinct()];
    }

    private static Number[] Unit(int length, int index)
    {
        var unit = new Number[length];
        unit[index] = 1;
        return unit;
    }

    private static List<Number[]> Image(Subspace hull, Transition transition, LinearProduct product)
    {
        // Here the vectors have the zone's columns, and the weight of the constant comes last.
        var (count, width) = (product.Variables.Length, transition.Zone.Width);
        var vectors = hull.Basis.Select(vector => (Number[])[.. vector.AsSpan(1), .. new Number[width - count], vector[0]]).ToList();
        vectors.AddRange(Enumerable.Range(count, width - count).Select(column => Unit(width + 1, column)));
        foreach (var equality in EqualitiesOf(transition))
        {
            product.Effort.Spend((long)vectors.Count * (4 + equality.Columns.Length));
            if (vectors.FindLast(vector => !equality.At(vector).IsZero) is { } pivot)
            {
                vectors.Remove(pivot);
                vectors = vectors.ConvertAll(vector =>
                    equality.At(vector) is { IsZero: false } value ? Subspace.Cancel(vector, value, pivot, equality.At(pivot)) : vector);
            }
        }

        product.Effort.Spend(8L * vectors.Count * width, cost: 24L * vectors.Count * width);
        return vectors.ConvertAll(vector =>
        {
            var next = new Number[count + 1];
            next[0] = vector[^1];
            for (var v = 0; v < count; v++)
            {
                next[v + 1] = transition.Move.Images[v]?.At(vector) ?? vector[v];
            }

            return next;
        });
    }

    private static IEnumerable<Affine> EqualitiesOf(Transition transition)
    {
        var zone = transition.Zone;
        for (var column = 0; column < zone.Width; column++)
        {
            if (zone.FixedValue(column) is { } value)
            {
                yield return Affine.Column(column) + -value;
            }
        }

        foreach (var (form, limit) in transition.Exit.Guard.Concat(transition.Move.Guard))
        {
            if (form.Columns.Length > 1 && -zone.Max(-form) == limit)
            {
                yield return form + -limit;
            }
        }
    }
}
