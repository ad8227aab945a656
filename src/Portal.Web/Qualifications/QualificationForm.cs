using Microsoft.AspNetCore.Components;
using Portal.Application.Qualifications;
using Portal.Web.Shared;

namespace Portal.Web.Qualifications;

/// <summary>A dialog in which staff make one move of a request.</summary>
public abstract class QualificationForm : DialogForm
{
    [Inject]
    public required QualificationDesk Desk { get; set; }

    [Parameter]
    [EditorRequired]
    public required QualificationFile File { get; set; }

    protected Task Save() => Submit(Move, "Recorded, and the QSE is told.");

    protected abstract Task Move();
}
