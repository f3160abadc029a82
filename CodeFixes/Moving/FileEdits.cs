using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>The changes to one file. They touch only the text round what is kept, so that moves can lie inside each other.</summary>
/// <param name="roots">The file as each project reads it, since one does not see the comments in code that only another compiles.</param>
internal sealed class FileEdits(IEnumerable<SyntaxNode> roots, SourceText text)
{
    private readonly List<TextChange> _changes = [];

    public string NewLine { get; } = text.Lines is [var first, _, ..]
        ? text.ToString(TextSpan.FromBounds(first.End, first.EndIncludingLineBreak))
        : "\n";

    public bool IsEmpty => _changes.Count == 0;

    public SourceText Result => text.WithChanges(_changes.OrderBy(change => change.Span.Start).ThenBy(change => change.Span.Length));

    public string IndentationAt(int position) =>
        string.Concat(text.Lines.GetLineFromPosition(position).ToString().TakeWhile(char.IsWhiteSpace));

    public bool StartsLine(int position) => text.Lines.GetLineFromPosition(position).Start == position;

    public bool Removes(TextSpan span) => _changes.Exists(change => change.Span.Contains(span));

    /// <summary>Insertions at one place keep their order.</summary>
    public void Insert(int position, string inserted) => _changes.Add(new(new(position, 0), inserted));

    /// <summary>Replaces a stretch by two texts, with its comments between them.</summary>
    public void Replace(int start, int end, string before, string after = "")
    {
        var span = TextSpan.FromBounds(start, end);
        var lineBreak = NewLine + IndentationAt(start) + "    ";
        var comments = CommentsIn(span).Select(comment => comment + (comment.IsKind(SyntaxKind.SingleLineCommentTrivia) ? lineBreak : " "));
        _changes.Add(new(span, before + (before == "" && comments.Any() ? " " : "") + string.Concat(comments) + after));
    }

    /// <summary>Removes a stretch, and puts its comments on lines of their own before <paramref name="place"/>.</summary>
    public void MoveCommentsAndRemove(TextSpan span, int place)
    {
        Insert(place, string.Concat(CommentsIn(span).Select(comment => comment + NewLine + IndentationAt(place))));
        _changes.Add(new(span, ""));
    }

    /// <summary>Removes a declaration with its lines and its documentation. Other comments and directives stay.</summary>
    public void RemoveDeclaration(SyntaxNode declaration)
    {
        var documentation = declaration.GetLeadingTrivia().Reverse().TakeWhile(trivia => !trivia.IsDirective)
            .LastOrDefault(trivia => trivia.HasStructure);
        var start = documentation == default ? declaration.SpanStart : documentation.FullSpan.Start;
        var span = TextSpan.FromBounds(start, declaration.FullSpan.End);
        var (line, indentation) = (text.Lines.GetLineFromPosition(span.Start), IndentationAt(span.Start));
        var comments = string.Concat(CommentsIn(span).Select(comment => indentation + comment + NewLine));
        var next = text.Lines.GetLineFromPosition(span.End);
        if (line.Start + indentation.Length == span.Start && next.Start == span.End)
        {
            var followsGap = line.LineNumber == 0 || text.Lines[line.LineNumber - 1].ToString().Trim() is "" or "{";
            var end = followsGap && comments == "" && next.Span.IsEmpty ? next.EndIncludingLineBreak : span.End;
            span = TextSpan.FromBounds(line.Start, end);
        }

        _changes.Add(new(span, comments));
    }

    private IEnumerable<SyntaxTrivia> CommentsIn(TextSpan span) =>
        from root in roots
        from trivia in root.DescendantTrivia(span)
        where trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia && span.Contains(trivia.Span)
        group trivia by trivia.SpanStart into same
        select same.First();
}
