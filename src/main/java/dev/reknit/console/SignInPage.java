package dev.reknit.console;

import dev.reknit.access.Caller;
import dev.reknit.access.SignIn;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
class SignInPage {
    private final SignIn signIn;

    SignInPage(SignIn signIn) {
        this.signIn = signIn;
    }

    @GetMapping(SignIn.PAGE)
    String form() {
        return Caller.current().isPresent() ? "redirect:/" : "console/sign-in";
    }

    @PostMapping(SignIn.PAGE)
    String signIn(@RequestParam String key, HttpServletRequest request, RedirectAttributes next) {
        if (signIn.with(key, request)) {
            return "redirect:/";
        }
        next.addFlashAttribute("error", "That is not a valid API key.");
        return "redirect:" + SignIn.PAGE;
    }

    @PostMapping("/console/sign-out")
    String signOut(HttpServletRequest request) {
        signIn.end(request);
        return "redirect:" + SignIn.PAGE;
    }

    @RequestMapping("/console/refused")
    String refused() {
        throw new Problem(
                Code.FORBIDDEN,
                "Your key's role does not allow this, or the form has expired. Go back, reload the page and try again.");
    }
}
