namespace ZkMc.Circuits;

/// <summary>Forms whose columns are wires.</summary>
internal static class Wires
{
    public static Form Rename(Form form, int[] map) => form.IsConstant
        ? form
        : Form.Of(Array.ConvertAll(form.Terms.ToArray(), term => new Term(map[term.Column], term.Coefficient)), form.Constant);

    public static Form Sum(IEnumerable<Form> forms)
    {
        var (terms, constant) = (new List<Term>(), BigInteger.Zero);
        foreach (var form in forms)
        {
            terms.AddRange(form.Terms);
            constant += form.Constant;
        }

        return Form.Of(terms, constant);
    }
}
