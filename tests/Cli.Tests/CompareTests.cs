namespace TransducerGen.Cli.Tests;

public sealed class CompareTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void Definitions_of_different_kinds_are_proved_equal()
    {
        var (left, right) = (Sandbox.Example("Blocks"), Sandbox.Example("BlocksTwoWay"));
        Assert.Equal((0, $"{left} and {right} are equal.\n"), Compare(left, right));
        Assert.Equal((0, """{"equal":true,"input":null,"left":null,"right":null}""" + "\n"), Compare(left, right, "--json"));
    }

    [Fact]
    public void A_difference_comes_with_the_input_and_both_results()
    {
        var (left, right) = (Sandbox.Example("HtmlEscape"), Sandbox.Example("JsonEscape"));
        Assert.Equal((1, $"{left} and {right} differ.\n  input  \"&\"\n  left   \"&amp;\"\n  right  \"&\"\n"), Compare(left, right));
    }

    [Fact]
    public void A_rejection_is_null()
    {
        var left = _sandbox.Write("left.sst", "state S { [^é] { emit it }; end -> accept }");
        var right = _sandbox.Write("right.sst", "rewrite; replace \"é\" with \"e\"");
        Assert.Equal((1, """{"equal":false,"input":"é","left":null,"right":"e"}""" + "\n"), Compare(left, right, "--json"));
    }

    [Theory]
    [InlineData("AccessLog", "2", "TGEN006")]
    [InlineData("unbounded/Doubling", "10000", "TGEN010")]
    [InlineData("Missing", "10000", "TGEN004")]
    public void No_answer_is_neither_equal_nor_different(string example, string maxStates, string id)
    {
        var outcome = Sandbox.Run("compare", Sandbox.Example(example), Sandbox.Example("AccessLog"), "--json", "--max-states", maxStates);
        Assert.Equal((2, """{"equal":null,"input":null,"left":null,"right":null}""" + "\n"), (outcome.Status, outcome.Output));
        Assert.Contains(id, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Check_and_the_generated_comment_say_what_was_proved()
    {
        var path = _sandbox.Write("Strip.sst", "replace \"<\" with \"\"; require output never \"<\" ignorecase; require idempotent");
        Assert.EndsWith(
            "  proved               output never \"<\" ignorecase\n  proved               idempotent\n",
            Sandbox.Run("check", path).Output,
            StringComparison.Ordinal);
        Assert.Contains(
            """ "proved":["output never \"<\" ignorecase","idempotent"] """.Trim(),
            Sandbox.Run("check", path, "--json").Output,
            StringComparison.Ordinal);
        Assert.Contains(
            "For every accepted, well-formed input: <c>output never \"&lt;\" ignorecase</c>; <c>idempotent</c>.",
            Sandbox.Run("emit", path).Output,
            StringComparison.Ordinal);
    }

    private static (int, string) Compare(params string[] args) =>
        Sandbox.Run(["compare", .. args]) is var outcome ? (outcome.Status, outcome.Output) : default;
}
