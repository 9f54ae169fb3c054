using System.Security.Cryptography;
using System.Text;

namespace ZkMc.Crypto.Tests;

[TestClass]
public sealed class TranscriptTests
{
    [TestMethod]
    public void Challenges_follow_the_manual_byte_for_byte()
    {
        static byte[] Sized(byte[] data) => [.. BitConverter.GetBytes((long)data.Length), .. data];
        static byte[] Record(byte tag, string label, byte[] data) => [tag, .. Sized(Encoding.ASCII.GetBytes(label)), .. Sized(data)];
        static BigInteger Reduce(byte[] digest) => new BigInteger(digest, isUnsigned: true) % Samples.R;

        var transcript = new Transcript("demo");
        transcript.Append("n", 258);
        byte[] first = SHA512.HashData(
            [.. Record(0, "zkmc transcript v1", [.. "demo"u8]), .. Record(1, "n", [2, 1, 0, 0, 0, 0, 0, 0]), .. Record(2, "x", [])]);
        Assert.AreEqual(Reduce(first), transcript.Challenge("x").ToBigInteger());

        transcript.Append("k", Fr.One);
        transcript.Append("P", G1Affine.Identity);
        byte[] second = SHA512.HashData(
            [.. first, .. Record(1, "k", [1, .. new byte[31]]), .. Record(1, "P", [0xc0, .. new byte[47]]), .. Record(2, "y", [])]);
        byte[] third = SHA512.HashData([.. second, .. Record(2, "y", [])]);
        CollectionAssert.AreEqual(
            new[] { Reduce(second), Reduce(third) }, transcript.Challenges("y", 2).Select(c => c.ToBigInteger()).ToArray());
    }

    [TestMethod]
    public void The_test_vectors_in_the_manual_hold()
    {
        var rows = File.ReadLines(Repo.PathOf("docs/internals/cryptography.md")).SkipWhile(line => line != "### Test vectors")
            .SkipWhile(line => !line.StartsWith("|--", StringComparison.Ordinal)).Skip(1).TakeWhile(line => line.StartsWith('|'))
            .Select(line => line.Split('|').Select(cell => cell.Trim(' ', '`')).ToArray());
        var (transcript, drawn) = ((Transcript)null, 0);
        foreach (var (step, label, bytes) in rows.Select(cells => (cells[1], cells[2], Convert.FromHexString(cells[3]))))
        {
            switch (step)
            {
                case "start":
                    transcript = new Transcript(label);
                    break;
                case "append":
                    transcript.Append(label, bytes);
                    break;
                default:
                    CollectionAssert.AreEqual(bytes, transcript.Challenge(label).ToBytes(), label);
                    drawn++;
                    break;
            }
        }

        Assert.AreEqual(5, drawn);
    }

    [TestMethod]
    public void Moving_a_boundary_changes_the_challenge()
    {
        (string Label, string Text)[][] histories =
            [[], [("", "")], [("ab", "c")], [("a", "bc")], [("a", "b"), ("a", "c")], [("a", "c"), ("a", "b")], [("a", "bc"), ("", "")]];
        Fr[] challenges = [.. histories.Select(history =>
        {
            var transcript = new Transcript("demo");
            Array.ForEach(history, item => transcript.Append(item.Label, item.Text));
            return transcript.Challenge("x");
        })];
        CollectionAssert.AllItemsAreUnique(challenges);
    }

    [TestMethod]
    public void A_clone_has_the_same_past_and_its_own_future()
    {
        var original = new Transcript("demo");
        original.Append("a", "b");
        Transcript same = original.Clone(), other = original.Clone();
        other.Append("branch", 1);
        Fr challenge = original.Challenge("x");
        Assert.AreEqual(challenge, same.Challenge("x"));
        Assert.AreNotEqual(challenge, other.Challenge("x"));
    }
}
