using ZkMc.Logic;
using ZkMc.Search.Derivations;

namespace ZkMc.Search.Tests.Derivations;

[TestClass]
public sealed class ProductSplitterTests
{
    [TestMethod]
    [DataRow("x * y")]
    [DataRow("z * x + y * z")]
    [DataRow("x * y * (x - 1)")]
    [DataRow("(x + 1) / (y + 5) + x % (y - 9)")]
    [DataRow("(x * x > y ? 3 * (x % 2) : y * (y / 2))")]
    public void A_split_term_is_linear_and_means_the_same_within_the_types(string term)
    {
        var model = Case.Load("x: -3..4, y: -2..6, z: int", $"init: x == y\n[] true -> z = {term}", "G z > 0").Model;
        var steps = SystemCompiler.Compile(new ProductSplitter(model.Variables).Split(model)).Steps;
        foreach (var state in from x in Enumerable.Range(-3, 8) from y in Enumerable.Range(-2, 9) select new BigInteger[] { x, y, 3 - x })
        {
            var values = steps.Where(step => step.Guard.Contains(state)).Select(step => step.Updates[0].Low.Evaluate(state));
            Assert.AreEqual(model.Commands[0].Assignments[0].Low.Evaluate(state), values.Distinct().Single());
        }
    }

    [TestMethod]
    public void A_product_of_two_wide_values_stays_and_is_refused_at_its_place()
    {
        var model = Case.Load("x: 0..8192, z: int", "init: x == 0\n[] true -> z = x * x", "G z >= 0").Model;
        var error = Assert.ThrowsExactly<InputException>(() => SystemCompiler.Compile(new ProductSplitter(model.Variables).Split(model)));
        Assert.AreEqual((LogicCodes.NotLinear, 2), (error.Diagnostic.Code, error.Diagnostic.At.Line));
    }
}
