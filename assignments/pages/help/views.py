from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from assignments.pages.help.notation import sections


@require_safe
def notation(request: HttpRequest) -> HttpResponse:
    introduction, *topics = sections()
    return render(request, "help/notation.html", {"introduction": introduction, "topics": topics})
