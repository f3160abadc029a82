using TransducerGen.Core.Definitions;

namespace TransducerGen.Generator.Tests;

public class SieveTests
{
    [Fact]
    [Trait("Covers", "Vectors")]
    public void Short_stages_and_dense_texts_agree_with_the_reference()
    {
        var random = Seeds.For(38);
        foreach (var transducer in SieveJobs.Compiled.Value)
        {
            Assert.Contains("new Sieve(", transducer.Job.Generate(), StringComparison.Ordinal);
            foreach (var length in (int[])[7, 8, 9, 15, 16, 17, 30, 100, 1200, 1900, 6000])
            {
                var input = SieveJobs.Text(random, length);
                Agreement.Check(transducer, input, random);
                Agreement.CheckUtf8(transducer, RandomInputs.Damaged(input, random), [_ => 1500]);
            }
        }
    }

    [Theory]
    [InlineData("a{2,}", "")]
    [InlineData("a{1,3}", "-")]
    [InlineData("a+?", "-")]
    [InlineData("a*", "")]
    [InlineData("a+", "--")]
    [InlineData("a+", "é")]
    [InlineData("a+", "$0")]
    public void Rules_that_only_resemble_one_get_none(string pattern, string replacement) =>
        Assert.DoesNotContain("new Sieve(", Job.Of(new ReplaceSource(pattern, replacement, 0)).Generate(), StringComparison.Ordinal);
}
