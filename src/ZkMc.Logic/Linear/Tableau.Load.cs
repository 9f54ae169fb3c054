namespace ZkMc.Logic;

internal sealed partial class Tableau<T>
{
    private int[] variableOfColumn = [];
    private int[] columnOfVariable = [];

    /// <summary>Whether its memory matters more than the time to allocate it again.</summary>
    public bool IsLarge => cells.Length > 1 << 20;

    /// <summary>
    /// Sets up the problem; false if two bounds already cross. A constraint ±x + c ≥ 0 bounds x itself. Any other bounds a new
    /// variable that stands for its variable part, and shares it with the constraint before if that has the same axis.
    /// </summary>
    public bool Load(ReadOnlySpan<Form> first, ReadOnlySpan<Form> second, Form? objective, WorkBudget? work)
    {
        budget = work;
        conflict.Clear();
        for (var v = 0; v < width; v++)
        {
            variableOfColumn[columnOfVariable[v]] = 0;
        }

        (width, height, longWords) = (0, 0, 0);
        var mostRows = Register(first) + Register(second) + 1;
        if (objective is not null)
        {
            Register([objective]);
        }

        // The cells are charged before they are allocated.
        Charge(((long)mostRows * (width + 1)) + (8L * (first.Length + second.Length)) + 64);
        Reserve(mostRows);
        for (var v = 0; v < width; v++)
        {
            nonBasic[v] = v;
            variables[v] = default;
        }

        if (!AddBounds(first, 0) || !AddBounds(second, first.Length))
        {
            return false;
        }

        objectiveRow = objective is null ? -1 : AddRow(objective, 1) - width;
        for (var v = 0; v < width; v++)
        {
            ref var variable = ref variables[v];
            values[v] = variable.HasLower && variable.Lower > T.Zero ? variable.Lower
                : variable.HasUpper && variable.Upper < T.Zero ? variable.Upper
                : T.Zero;
        }

        return true;
    }

    private static bool IsBound(Form form) =>
        form.Terms is [var only] && (only.Coefficient.IsOne || only.Coefficient == BigInteger.MinusOne);

    /// <summary>Numbers the columns in use, and counts the constraints that may need a row.</summary>
    private int Register(ReadOnlySpan<Form> forms)
    {
        var rows = 0;
        foreach (var form in forms)
        {
            Grow(ref variableOfColumn, form.Width);
            foreach (ref readonly var term in form.Terms)
            {
                if (variableOfColumn[term.Column] == 0)
                {
                    Grow(ref columnOfVariable, width + 1);
                    columnOfVariable[width] = term.Column;
                    variableOfColumn[term.Column] = ++width;
                }
            }

            rows += IsBound(form) ? 0 : 1;
        }

        return rows;
    }

    private void Reserve(int rows)
    {
        if ((long)rows * width > Limits.TableauCells)
        {
            throw new InputException(LogicCodes.TooMuchWork, null, Text.Invariant(
                $"A system of constraints is too large.\n  It has {rows:N0} constraints in {width:N0} variables."));
        }

        if (cells.Length < rows * width)
        {
            // The old cells go first, and the new ones double only up to the limit, since either can take over 100 MiB.
            var length = Math.Clamp(2 * cells.Length, rows * width, Limits.TableauCells);
            cells = [];
            cells = new T[length];
        }

        Grow(ref denominators, rows);
        Grow(ref basic, rows);
        Grow(ref nonBasic, width);
        Grow(ref values, width);
        Grow(ref variables, width + rows);
    }

    private static void Grow<TItem>(ref TItem[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, Math.Max(length, 2 * array.Length));
        }
    }

    private bool AddBounds(ReadOnlySpan<Form> forms, int firstRow)
    {
        var bounded = 0;
        for (var k = 0; k < forms.Length; k++)
        {
            var form = forms[k];
            if (form.IsConstant)
            {
                if (form.Constant.Sign >= 0)
                {
                    continue;
                }

                conflict.Add((firstRow + k, T.One));
                return false;
            }

            bounded = IsBound(form) ? variableOfColumn[form.Terms[0].Column] - 1
                : k > 0 && Form.CompareAxes(forms[k - 1], form) == 0 ? bounded
                : AddRow(form, form.Orientation);
            if (!Bound(ref variables[bounded], form, firstRow + k))
            {
                return false;
            }
        }

        return true;
    }

    private bool Bound(ref Bounds variable, Form form, int row)
    {
        var constant = Convert(form.Constant);
        if (form.Orientation > 0 && (!variable.HasLower || -constant > variable.Lower))
        {
            (variable.HasLower, variable.Lower, variable.LowerRow) = (true, -constant, row);
        }
        else if (form.Orientation < 0 && (!variable.HasUpper || constant < variable.Upper))
        {
            (variable.HasUpper, variable.Upper, variable.UpperRow) = (true, constant, row);
        }

        if (variable.HasLower && variable.HasUpper && variable.Lower > variable.Upper)
        {
            conflict.Add((variable.LowerRow, T.One));
            conflict.Add((variable.UpperRow, T.One));
            return false;
        }

        return true;
    }

    /// <summary>Adds a basic variable equal to the sign times the form's variable part.</summary>
    private int AddRow(Form form, int sign)
    {
        var row = Row(height);
        row.Clear();
        foreach (ref readonly var term in form.Terms)
        {
            var coefficient = Convert(term.Coefficient);
            row[variableOfColumn[term.Column] - 1] = sign < 0 ? -coefficient : coefficient;
        }

        denominators[height] = T.One;
        basic[height] = width + height;
        variables[width + height] = default;
        return width + height++;
    }

    private static T Convert(BigInteger value) => typeof(T) == typeof(long) ? (T)(object)(long)value : (T)(object)value;
}
