using System.Text;

namespace TransducerGen.Core.Editing;

/// <summary>Text to put in place of a range.</summary>
public sealed record TextEdit(TextRange Range, string Text)
{
    /// <param name="edits">In the order of the text.</param>
    public static string Apply(string text, IEnumerable<TextEdit> edits)
    {
        var (result, copied) = (new StringBuilder(), 0);
        foreach (var edit in edits)
        {
            result.Append(text, copied, edit.Range.Start - copied).Append(edit.Text);
            copied = edit.Range.End;
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }
}
