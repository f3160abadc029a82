using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;

namespace TransducerGen.Core.Tests.Analysis;

internal static class Checking
{
    public static CheckedDefinition Check(string text, Limits? limits = null) =>
        DefinitionChecker.Check(new SstSource(text), limits ?? Limits.Default, TestContext.Current.CancellationToken);

    public static IEnumerable<string> IdsOf(string text, Limits? limits = null) =>
        Check(text, limits).Findings.Select(finding => finding.Id);

    /// <summary>The definition has just this finding, at the text between « and ».</summary>
    public static void AssertFinding(string marked, string id, string message, Limits? limits = null)
    {
        var range = TextRange.Between(marked.IndexOf('«'), marked.IndexOf('»') - 1);
        var finding = Assert.Single(Check(marked.Replace("«", "").Replace("»", ""), limits).Findings);
        Assert.Equal(message, finding.Message);
        Assert.Equal((id, range), (finding.Id, finding.Range));
    }
}
