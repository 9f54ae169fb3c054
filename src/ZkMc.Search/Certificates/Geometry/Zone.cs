namespace ZkMc.Search.Certificates;

/// <summary>
/// A polyhedron over the rationals, kept as a box and the few rows that the box does not imply, so that most questions need no simplex.
/// Nothing is tightened here: the exact check tightens forms before a step is substituted into them, and must agree with every answer.
/// </summary>
internal sealed class Zone
{
    private readonly WorkMeter effort;

    /// <summary>Entry 2c bounds column c from above, and entry 2c + 1 its negation.</summary>
    private readonly Number[] box;
    private List<Constraint>? rows;
    private LinearProgram? program;

    /// <summary>For each column its place in the program, or −1.</summary>
    private int[] places = [];
    private bool isEmpty;

    private Zone(Number[] box, List<Constraint>? rows, WorkMeter effort) => (this.box, this.rows, this.effort) = (box, rows, effort);

    public int Width => box.Length / 2;

    public static Zone Everything(int width, WorkMeter effort)
    {
        var box = new Number[2 * width];
        Array.Fill(box, Number.Infinity);
        return new Zone(box, null, effort);
    }

    /// <summary>The only value that the box allows the column, if there is just one.</summary>
    public Number? FixedValue(int column) => IsFixed(column) ? box[2 * column] : null;

    /// <summary>The part where form ≤ limit; null if there is none.</summary>
    public Zone? Where(Affine form, Number limit) => Where([new Constraint(form, limit)]);

    /// <summary>The part where all the constraints hold; null if there is none. A zone itself is never empty.</summary>
    public Zone? Where(params ReadOnlySpan<Constraint> constraints)
    {
        var first = -1;
        for (var k = 0; k < constraints.Length; k++)
        {
            if (Corner(constraints[k].Form, -1) > constraints[k].Limit)
            {
                effort.Spend(2 * (k + 1), cost: 4 * (k + 1));
                return null;
            }

            first = first < 0 && Corner(constraints[k].Form, 1) > constraints[k].Limit ? k : first;
        }

        effort.Spend(8 + box.Length + (4 * constraints.Length));
        if (first < 0)
        {
            return this;
        }

        var part = new Zone(box.AsSpan().ToArray(), null, effort);
        foreach (var constraint in constraints[first..])
        {
            part.Add(constraint);
        }

        return part.Settle(rows) ? part : null;
    }

    /// <summary>An upper bound on the form that needs no simplex.</summary>
    public Number RoughMax(Affine form) => Corner(form, 1);

    /// <summary>The form's maximum rounded down, which bounds it at integer points.</summary>
    public Number Max(Affine form)
    {
        var (inside, outside) = Divide(form);
        return inside is null || !outside.IsFinite ? outside : program!.Maximize(inside) + outside;
    }

    /// <summary>A point where the form is greatest, followed by its denominator; or a ray along which it grows, followed by zero.</summary>
    public Number[] Peak(Affine form)
    {
        var peak = new Number[Width + 1];
        var signs = new int[Width];
        for (var k = 0; k < form.Columns.Length; k++)
        {
            var column = form.Columns[k];
            signs[column] = form.Factors[k].Sign;
            if (PlaceOf(column) < 0 && !box[(2 * column) + (signs[column] > 0 ? 0 : 1)].IsFinite)
            {
                peak[column] = signs[column];
                return peak;
            }
        }

        var isRay = Divide(form).Inside is { } inside && !program!.Maximize(inside).IsFinite;
        var solved = isRay ? program!.Ray : program?.Point() ?? [1];
        peak[^1] = solved[^1];
        for (var column = 0; column < Width; column++)
        {
            var (upper, lower) = (box[2 * column], -box[(2 * column) + 1]);
            var value = signs[column] > 0 ? upper : signs[column] < 0 ? lower : Number.Max(lower, Number.Min(upper, 0));
            peak[column] = PlaceOf(column) >= 0 ? solved[places[column]] : value * peak[^1];
        }

        return peak;
    }

    private bool IsFixed(int column) => (box[2 * column] + box[(2 * column) + 1]).IsZero;

    private int PlaceOf(int column) => program is null ? -1 : places[column];

    /// <summary>The form's greatest (way 1) or least (way −1) value on the box.</summary>
    private Number Corner(Affine form, int way)
    {
        var sum = form.Constant;
        var (columns, factors) = (form.Columns, form.Factors);
        for (var k = 0; k < columns.Length; k++)
        {
            sum += factors[k] * (factors[k].Sign == way ? box[2 * columns[k]] : -box[(2 * columns[k]) + 1]);
        }

        return sum;
    }

    /// <summary>The terms that the program must maximise, over its places, and the maximum of the others.</summary>
    private (Affine? Inside, Number Outside) Divide(Affine form)
    {
        effort.Spend(4, cost: 36);
        if (program is null)
        {
            return (null, Corner(form, 1));
        }

        var count = 0;
        foreach (var column in form.Columns)
        {
            count += places[column] >= 0 ? 1 : 0;
        }

        var inside = count == 0 ? null : new Affine(new int[count], new Number[count], 0);
        var outside = form.Constant;
        for (var k = form.Columns.Length - 1; k >= 0; k--)
        {
            var (column, factor) = (form.Columns[k], form.Factors[k]);
            if (places[column] < 0)
            {
                outside += factor.Magnitude * box[(2 * column) + (factor.Sign > 0 ? 0 : 1)];
            }
            else
            {
                count--;
                (inside!.Columns[count], inside.Factors[count]) = (places[column], factor);
            }
        }

        return (inside, outside);
    }

    /// <returns>Whether the box shrank.</returns>
    private bool Add(Constraint constraint)
    {
        var (form, limit) = constraint;
        if (isEmpty || Corner(form, 1) <= limit)
        {
            return false;
        }

        var slack = limit - Corner(form, -1);
        isEmpty = slack.Sign < 0;
        var (open, count, room) = (0, 0, limit - form.Constant);
        for (var k = 0; k < form.Columns.Length && !isEmpty; k++)
        {
            var side = (2 * form.Columns[k]) + (form.Factors[k].Sign > 0 ? 0 : 1);
            if (slack.IsZero)
            {
                // Only the lowest corner of the box is left.
                box[side] = -box[side ^ 1];
            }
            else if (IsFixed(form.Columns[k]))
            {
                room -= form.Factors[k].Magnitude * box[side];
            }
            else
            {
                (open, count) = (k, count + 1);
            }
        }

        if (slack.Sign <= 0)
        {
            return true;
        }

        var size = form.Factors[open].Magnitude;
        if (count == 1 && room.Over(size) is var bound && bound * size == room)
        {
            box[(2 * form.Columns[open]) + (form.Factors[open].Sign > 0 ? 0 : 1)] = bound;
            return true;
        }

        (rows ??= []).Add(constraint);
        return false;
    }

    /// <summary>Takes over the parent's rows, moves into the box what it can, and tells whether a point is left.</summary>
    private bool Settle(List<Constraint>? inherited)
    {
        if (inherited is not null)
        {
            (rows ??= []).AddRange(inherited);
        }

        for (var shrank = true; shrank && !isEmpty && rows is { } pending;)
        {
            effort.Spend(12L * pending.Count);
            (rows, shrank) = (null, false);
            foreach (var row in pending)
            {
                shrank |= Add(row);
            }
        }

        return !isEmpty && (rows is null || Load(rows).Solve());
    }

    private LinearProgram Load(List<Constraint> constraints)
    {
        places = new int[Width];
        foreach (var constraint in constraints)
        {
            foreach (var column in constraint.Form.Columns)
            {
                places[column] = 1;
            }
        }

        var count = 0;
        for (var column = 0; column < places.Length; column++)
        {
            places[column] = places[column] == 0 || IsFixed(column) ? -1 : count++;
        }

        var (lower, upper) = (new Number[count], new Number[count]);
        for (var column = 0; column < places.Length; column++)
        {
            if (places[column] >= 0)
            {
                (lower[places[column]], upper[places[column]]) = (-box[(2 * column) + 1], box[2 * column]);
            }
        }

        effort.Spend(40 + (30L * constraints.Count));
        program = new LinearProgram(lower, upper, effort);
        foreach (var (form, limit) in constraints)
        {
            var (inside, outside) = Divide(form);
            program.AddRow(inside!, -Number.Infinity, limit - outside);
        }

        return program;
    }
}
